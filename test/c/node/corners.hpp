// What a language must get right, and where C++ and JavaScript disagree.
#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <ostream>
#include <set>
#include <stdexcept>
#include <string>
#include <thread>
#include <utility>
#include <vector>

namespace corners {

enum class Suit : signed char { Clubs = -1, Hearts = 4 };
enum class Wide : std::uint64_t { Low = 1, High = 1ull << 63 };
enum { Answer = 42 };
inline Suit same_suit(Suit suit) { return suit; }
inline Wide same_wide(Wide wide) { return wide; }

inline std::string pick(double) { return "double"; }
inline std::string pick(std::uint8_t) { return "uint8_t"; }
inline std::string pick(long long) { return "long long"; }
inline std::string pick(int) { return "int"; }
inline std::string pick(bool) { return "bool"; }
inline std::string pick(const std::string&) { return "string"; }
inline std::string pick(const std::vector<int>&) { return "ints"; }
inline std::string pick(const std::vector<double>&) { return "doubles"; }
inline std::int64_t next(std::int64_t value) { return value + 1; }
inline double next(double value) { return value + 1; }
inline std::uint8_t byte(std::uint8_t value) { return value; }
inline float single(float value) { return value; }
inline std::size_t find(const std::string& text, char letter) { return text.find(letter); }
inline char after(char letter) { return static_cast<char>(letter + 1); }
inline int scaled(int value, int by = 2) { return value * by; }
inline long double precise() { return 1; }
inline constexpr long double finest = 1;
inline double mixed(signed char a, unsigned short b, unsigned c, unsigned long d, std::ptrdiff_t e, std::uintptr_t f,
                    std::int_fast16_t g, char16_t h) {
    return static_cast<double>(a) + b + c + d + e + f + g + h;
}

inline std::string echo(std::string text) { return text; }
inline const char* maybe(const char* text = nullptr) { return text; }
inline std::string head(const char* text, std::size_t length) { return {text, length}; }
inline bool shout(std::string& text) { return text += "!", true; }
inline std::optional<std::string> nick(std::optional<int> id) {
    return id ? std::optional("#" + std::to_string(*id)) : std::nullopt;
}
inline void toggle(std::optional<int>& slot) { slot = slot ? std::nullopt : std::optional(1); }
inline bool split(int& low, int* high) { return *high = low / 10, low %= 10, true; }

struct Point {
    double x = 1;
    double y = 2;
    double sum() const { return x + y; }
    void move(double by) { x += by, y += by; }
    static Point origin() { return {0, 0}; }
};
struct Size {
    double x, y;
};
struct Sprite {
    Suit suit;
    Point at;
    short grid[2][2];
    char label[4];
};
inline void flip(Sprite& sprite) { sprite.at.x *= -1, sprite.grid[1][0] = 9, sprite.label[0] = 'X'; }
inline std::string kind(Point) { return "point"; }
inline std::string kind(Size) { return "size"; }

inline double dot(const double* a, const double* b, int n) { return n ? *a * *b + dot(a + 1, b + 1, n - 1) : 0; }
inline int trace(const int* cells, int side) { return side ? cells[0] + cells[side * side - 1] : 0; }
inline int odd_length(const int* cells) { return cells[3]; }
inline void negate(int* values, std::size_t n) {
    while (n--) values[n] *= -1;
}
inline void iota(int* values, int n) {
    while (n--) values[n] = n;
}
inline void spell(char* text, int room) { std::string("abc").copy(text, room); }
inline std::string join(const char* const* words, int n) { return n ? *words + join(words + 1, n - 1) : ""; }

class Window {
public:
    void show(const int* values, int n) { last_ = values + n - 1; }
    int last() const { return *last_; }

private:
    const int* last_ = nullptr;
};

using Table = std::map<std::string, std::vector<Point>>;
inline Table same_table(const Table& table) { return table; }
inline void grow(std::vector<std::string>& words, std::set<int>& seen) { words.push_back("more"), seen.insert(7); }
inline std::pair<std::string, int> swapped(std::pair<int, std::string> both) { return {both.second, both.first}; }
inline int last(const std::array<int, 3>& three) { return three[2]; }
inline std::vector<bool> inverted(std::vector<bool> bits) { return bits.flip(), bits; }

inline int level = 3;
inline std::map<int, int> atlas;
inline constexpr double ratio = 0.5;

namespace inner::most {
inline int depth = 2;
inline int function(int in, int var) { return in - var; }
}  // namespace inner::most

/// Ends a comment */ export const injected = 1; /* and opens {{ one }}.
/// @ts-expect-error
inline int debugger() { return 1; }
[[deprecated("use debugger")]] inline int then() { return 2; }

class Map {
public:
    enum Mode { Flat, Round };
    enum { Zoom = 5 };
    class Tile {
    public:
        int id() const { return 6; }
    };
    int dispose() const { return 1; }
    int constructor() const { return 2; }
    int __proto__() const { return 3; }
    static int name() { return 4; }
    static int prototype() { return 5; }
    static inline int length = 7;
    Tile tile;
    std::vector<int> marks;
    const int fixed = 8;
};
class Tank {
public:
    int Level() const { return 1; }
    int level = 2;
    std::string label;
};
struct Gauge {
    int Level() const { return 3; }
    int level = 4;
};
struct Pixel {
    union {
        struct {
            int red;
        } channels;
        int raw;
    };
};
struct stat {
    std::string path;
};
inline int stat(int) { return 9; }

inline int alive = 0;

class Named {
public:
    Named() { ++alive; }
    Named(const Named&) = delete;
    virtual ~Named() { --alive; }
    std::string greet(const std::string& whom) const { return name + " greets " + whom; }
    int id() const { return 1; }
    Named& self() { return *this; }
    int during(const std::function<void()>& work) { return work(), alive; }
    std::string name = "nobody";
    int tag = 0;
};
class Priced {
public:
    virtual ~Priced() = default;
    int price() const { return price_; }
    std::string id() const { return "priced"; }
    static int tax() { return 20; }

private:
    int price_ = 30;
};
class Toy : public Named, public Priced {
public:
    int greet(int times) const { return times; }
    std::string tag = "toy";
};
inline std::unique_ptr<Priced> make_toy() { return std::make_unique<Toy>(); }
inline int price_of(const Priced* priced) { return priced ? priced->price() : -1; }
inline int which(const Named&) { return 1; }
inline std::string which(const Toy&) { return "toy"; }
inline const Named& fixture() {
    static const Named one;
    return one;
}
inline std::string touch(Named&) { return "changed"; }
inline std::string touch(const Named&) { return "read"; }
inline void consume(std::unique_ptr<Named>) {}
inline std::vector<std::unique_ptr<Named>> crowd() {
    std::vector<std::unique_ptr<Named>> all;
    all.push_back(std::make_unique<Toy>());
    return all;
}

class Row {
public:
    std::size_t size() const { return cells_.size(); }
    int& operator[](std::size_t index) { return cells_[index]; }
    const int* begin() const { return cells_.data(); }
    const int* end() const { return cells_.data() + size(); }
    bool operator==(const Row& other) const { return cells_ == other.cells_; }

private:
    std::array<int, 2> cells_{1, 2};
};
inline std::ostream& operator<<(std::ostream& out, const Row& row) { return out << "row of " << row.size(); }

struct Jam : std::runtime_error {
    Jam() : std::runtime_error("jammed") {}
    int tray() const { return 2; }
};
inline void fail(bool is_jam) { is_jam ? throw Jam() : throw std::out_of_range("too far"); }

using Step = std::function<int(int)>;
inline int apply(const Step& step, int value) { return step ? step(value) : -1; }
inline Step adder(int amount) {
    return [amount](int value) { return value + amount; };
}
inline std::string swallow(const Step& step) {
    try {
        return std::to_string(step(0));
    } catch (const std::exception& error) {
        return error.what();
    }
}
inline std::string edit(const std::function<std::string(std::vector<int>&, Point&, int&)>& work) {
    std::vector<int> list{1};
    Point point;
    int count = 5;
    const std::string said = work(list, point, count);
    return said + std::to_string(list.back() + static_cast<int>(point.x) + count);
}
inline int order(const std::function<std::unique_ptr<Priced>(const char*, std::optional<Point>)>& make) {
    return make("toy", std::nullopt)->price();
}
inline void visit(const std::function<void(Named&)>& look) {
    Named passing;
    look(passing);
}
inline void remember(Step step) {
    static Step kept;
    kept = std::move(step);
}

class Worker {
public:
    explicit Worker(Step step) : thread_([this, step = std::move(step)] { result_ = step(20); }) {}
    ~Worker() { wait(); }
    int wait() {
        if (thread_.joinable()) thread_.join();
        return result_;
    }

private:
    int result_ = 0;
    std::thread thread_;
};

class Sink {
public:
    explicit Sink(int base) : base_(base) {}
    virtual ~Sink() = default;
    int base() const { return base_; }
    virtual std::string title() const = 0;
    virtual int weigh(int grams) { return base_ + grams; }
    virtual void fill(int* values, int n) { values[n - 1] = 0; }
    virtual int drain(const int* values, int n) { return values[n - 1]; }

private:
    int base_;
};
class Plant {
public:
    void own(std::unique_ptr<Sink> sink) { sink_ = std::move(sink); }
    void share(std::shared_ptr<Sink> sink) { sink_ = std::move(sink); }
    std::string run() { return sink_->title() + " " + std::to_string(sink_->weigh(5)); }
    int pump() {
        int values[2] = {};
        sink_->fill(values, 2);
        return sink_->drain(values, 2);
    }

private:
    std::shared_ptr<Sink> sink_;
};

}  // namespace corners
