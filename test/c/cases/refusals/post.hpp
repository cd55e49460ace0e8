#pragma once
#include <map>
#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

namespace detail {
inline int letters = 0, calls = 0;
}

/// How many letters exist.
inline int letters() { return detail::letters; }
/// How often C++ was reached through the functions that are to be refused.
inline int calls() { return detail::calls; }

struct Size {
    int width, height;
};

struct Stamp {
    std::string country = "Chile";
};

struct Letter {
    Letter() { ++detail::letters; }
    Letter(const Letter&) = delete;
    ~Letter() { --detail::letters; }
    void address(const std::string& text) { ++detail::calls, to = text; }
    void sign(const char* text) { ++detail::calls, to = text; }
    void fold(const Size&) { ++detail::calls; }
    std::string to = "nobody";
    Stamp stamp;
};

/// Its base has no virtual destructor.
struct Airmail : Letter {
    std::string airline = std::string(100, 'a');
};

class Sack {
public:
    Sack() = default;
    Sack(const Sack&) = delete;
    void put(std::unique_ptr<Letter> letter) { ++detail::calls, letters_.push_back(std::move(letter)); }
    void put_both(std::unique_ptr<Letter> first, std::unique_ptr<Letter> second) {
        put(std::move(first));
        put(std::move(second));
    }
    void put_and_share(std::unique_ptr<Letter> first, std::shared_ptr<Letter>) { put(std::move(first)); }
    void share_and_put(std::shared_ptr<Letter>, std::unique_ptr<Letter> second) { put(std::move(second)); }
    void label(std::shared_ptr<Letter>, const std::string&) { ++detail::calls; }
    void weigh_in(std::unique_ptr<Letter> letter, const int* grams, int count) {
        if (std::accumulate(grams, grams + count, 0) > 0) put(std::move(letter));
    }
    void put_if(std::optional<std::unique_ptr<Letter>> letter, const Stamp&) {
        if (letter) put(std::move(*letter));
    }
    std::string split(Letter** top) {
        *top = letters_.back().release();
        letters_.pop_back();
        return "split";
    }
    const Letter& top() const { return *letters_.back(); }
    void show(const Letter* letter, const Stamp& stamp) { ++detail::calls, shown_ = letter, (void)stamp; }

private:
    std::vector<std::unique_ptr<Letter>> letters_;
    const Letter* shown_ = nullptr;
};

inline bool are_same(std::shared_ptr<Letter> first, std::shared_ptr<Letter> second) { return first == second; }
inline std::unique_ptr<const Letter> sealed() { return std::make_unique<Letter>(); }
inline void archive(std::unique_ptr<const Letter>) {}
inline void peel(std::unique_ptr<Stamp>) { ++detail::calls; }
inline void burn(Letter* letter) { ++detail::calls, delete letter; }
inline void burn_both(Letter* first, Letter* second) { burn(first), burn(second); }
inline int total(const int* grams, int count) { return ++detail::calls, std::accumulate(grams, grams + count, 0); }
inline const std::vector<int>& rates() {
    static const std::vector<int> all{1, 2};
    return all;
}
inline std::map<std::string, int> zones() { return {{"north", 1}}; }
