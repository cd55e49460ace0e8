#pragma once
#include <array>
#include <climits>
#include <cstdint>
#include <deque>
#include <filesystem>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <unordered_set>
#include <vector>

#pragma GCC system_header

// Generated code has words like these.
#define In 2
#define info 3
#define m_immovable 4

namespace attic {

enum class Extreme : std::int64_t { Least = INT64_MIN, Most = INT64_MAX };
enum class Letter : char { A = 'a' };
enum Unsigned { Huge = 0x80000000u };

/// Ends here: */ #error no /* or here??/
/// # 7 "elsewhere"
/// and a backslash \\
/// /* end declarations */
inline int awkward(int out, int restrict, const std::string& text, int text_len, int self) {
    return out + restrict + static_cast<int>(text.size()) + text_len + self;
}
inline int größe() { return 3; }

/// Its macro has the name of a member below.
enum { value = 6 };
class Shadowed {
public:
    int read() const { return m_value; }

private:
    int m_value = value;
};

struct Size {
    int width, height;
    int& side(bool is_wide) { return is_wide ? width : height; }
    const int& side(bool is_wide) const { return is_wide ? width : height; }
    Size& operator*=(int factor) { return width *= factor, height *= factor, *this; }
};
struct Grid {
    Size cells[2][3];
    char16_t mark;
};
struct Twice {
    int restrict, restrict_;
};
struct Ticket {
    Ticket() = default;
    Ticket(Ticket&&) = default;
    int number;
};
inline int punch(std::optional<Ticket> ticket) { return ticket->number; }
struct Crate : Size {};
struct Bits {
    unsigned low : 3;
    char name[4];
    int steps[2];
};
union Either {
    int whole;
    float real;
};
struct __attribute__((packed)) Packed {
    char tag;
    int number;
};
inline int area(const Size* size) { return size ? size->width * size->height : -1; }

/// Keeps the addresses of what it is given.
class Watcher {
public:
    Watcher(const std::string& name, const int& limit, std::string_view note)
        : name_(name), limit_(limit), note_(note) {}
    std::string describe() const { return name_ + std::to_string(limit_) + std::string(note_); }

private:
    const std::string& name_;
    const int& limit_;
    std::string_view note_;
};
inline Watcher watch(std::string_view note) {
    static const std::string name = "n";
    static const int limit = 1;
    return {name, limit, note};
}

class Trunk {
public:
    explicit Trunk(int weight) : weight_(weight) {}
    Trunk(const Trunk&) = delete;
    int weight() const { return weight_; }

private:
    int weight_;
};
inline Trunk immovable() { return Trunk(12); }
inline int weigh(const std::unique_ptr<Trunk>& trunk) { return trunk->weight(); }
inline int weigh_maybe(std::optional<std::shared_ptr<Trunk>> trunk) { return trunk ? (*trunk)->weight() : 0; }

struct Loft {
    std::vector<std::unique_ptr<Trunk>> owned;
    std::vector<Trunk*> known;
    std::unique_ptr<Trunk> best;
    std::function<int(int)> hook;
    const char* motto = nullptr;
};

inline std::list<std::string> names() { return {"lamp", "rug"}; }
inline std::deque<std::optional<int>> gaps() { return {1, std::nullopt}; }
inline std::array<Size, 2> corners() { return {{{1, 2}, {3, 4}}}; }
inline std::vector<bool> switches() { return {true, false}; }
inline std::tuple<int, std::string, Size> triple() { return {1, "two", {3, 4}}; }
inline std::map<std::string, std::vector<int>, std::less<>> index() { return {{"a", {1, 2}}}; }
inline std::size_t distinct(const std::unordered_set<std::string>& all) { return all.size(); }
inline std::filesystem::path parent(const std::filesystem::path& path) { return path.parent_path(); }
inline void grow(std::optional<int>& count) { count = count.value_or(0) + 1; }
inline std::size_t between(const char* begin, const char* end) { return static_cast<std::size_t>(end - begin); }
inline char last(const char* text, std::size_t length) { return text[length - 1]; }
inline int total(const Shadowed* items, int count) { return count ? items[count - 1].read() : 0; }
inline bool find_trunk(Trunk** found) {
    static Trunk trunk(2);
    return *found = &trunk, true;
}

inline std::string relay(
    const std::function<std::optional<Size>(const Size&, int&, std::string&, std::unique_ptr<Trunk>)>& step) {
    int count = 1;
    std::string note = "in";
    const auto size = step({2, 3}, count, note, std::make_unique<Trunk>(5));
    return std::to_string(size->height + count) + note;
}

class Maybe {
    using Test = void (Maybe::*)();
    void yes() {}

public:
    operator Test() const { return &Maybe::yes; }
    int operator[](const std::string& key) const { return static_cast<int>(key.size()); }
};

}  // namespace attic
