#pragma once
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace texts {

inline std::vector<std::string_view> halves(const std::string& text) {
    const std::string_view all = text;
    return {all.substr(0, all.size() / 2), all.substr(all.size() / 2)};
}
inline void collect(std::string_view text, std::vector<std::string_view>& found) { found.push_back(text); }

struct Token {
    std::string_view text;
};
inline void lex(std::string_view text, Token& token) { token.text = text; }

class Choice {
public:
    void set(std::optional<std::string_view> text) { text_ = text; }
    std::string read() const { return std::string(*text_); }

private:
    std::optional<std::string_view> text_;
};

class Style {
public:
    std::string name = "a name that is too long to be stored in place";
};
inline const Style& house_style() {
    static const Style style;
    return style;
}
inline const Style& style_or(const Style& fallback = Style()) { return fallback; }
inline const Style& style_or_house(const Style& fallback = house_style()) { return fallback; }
inline const std::string& text_or(const std::string& fallback = "a default that is too long to be stored in place") {
    return fallback;
}

/// A rule converts it from a string.
struct Slice {
    const char* data;
    std::size_t size;
};
inline char last_of(Slice slice) { return slice.data[slice.size - 1]; }
inline bool has_slice(const Slice* slice = nullptr) { return slice; }
inline bool load(std::string* error = nullptr) { return error && !(*error += "bad").empty(); }

struct Sheet {
    std::unique_ptr<Style> style = std::make_unique<Style>();
};

class Book {
public:
    void styles(std::vector<Style*>& found) { found.push_back(&own_), last_ = &own_; }

private:
    Style own_;
    Style* last_ = nullptr;
};

class Alarm {
public:
    void set(std::function<void()> action) { action_ = std::move(action); }
    void ring() { action_(); }

private:
    std::function<void()> action_;
};

class Source {
public:
    virtual ~Source() = default;
    virtual std::vector<const char*> names() = 0;
    virtual void explain(std::string* reason) = 0;
    std::string first() {
        std::string reason = "as it was: ";
        explain(nullptr);
        explain(&reason);
        return reason + names().front();
    }

protected:
    int scaled(int by = 3) const { return 2 * by; }
};

}  // namespace texts
