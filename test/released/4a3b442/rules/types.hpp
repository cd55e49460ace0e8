#pragma once

#include <array>
#include <deque>
#include <list>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

namespace types {

class Text {
public:
    explicit Text(const char* bytes) : bytes_(bytes) {}
    const char* bytes() const { return bytes_.c_str(); }

private:
    std::string bytes_;
};
inline Text doubled(const Text& text = Text("ab")) { return Text((std::string(text.bytes()) + text.bytes()).c_str()); }
inline std::vector<Text> words() { return {Text("a"), Text("b")}; }
inline void exclaim(Text& text) { text = Text((std::string(text.bytes()) + "!").c_str()); }
struct Note {
    Text title{"untitled"};
};

enum class Level { Low = 1, High = 9 };
inline Level raised(Level) { return Level::High; }

struct Celsius {
    double degrees;
};
inline Celsius warmer(Celsius value) { return {value.degrees + 1}; }

using Plain = std::string;

struct Cell {
    bool operator==(const Cell& other) const { return value == other.value; }
    int value = 0;
};

struct Store {
    std::vector<int>& getNumbers() { return numbers; }
    std::vector<double>& getWeights() { return weights; }
    std::vector<double> copyWeights() const { return weights; }
    int total() const { return numbers.empty() ? 0 : numbers.back() + static_cast<int>(numbers.size()); }

    std::vector<int> numbers{1, 2};
    std::vector<double> weights{0.5};
    std::vector<double> others{1.5};
    std::vector<Cell> cells{{1}, {2}};
    std::deque<std::string> queue;
    std::list<Cell> chain;
    std::map<std::string, Cell> index;
    std::set<int> tags;
    std::array<float, 3> place{};
    std::vector<std::unique_ptr<Cell>> owned;
    std::vector<bool> flags{true};
    std::vector<std::vector<int>> rows;
};

struct Stamp {
    const int day = 4;
};
struct Diary {
    std::map<int, Stamp> stamps{{1, Stamp()}};
};

inline void grow(std::vector<int>& numbers) { numbers.push_back(9); }
inline int sum(const std::vector<int>& numbers) { return numbers.empty() ? 0 : numbers.front() + numbers.back(); }
inline std::vector<int> primes() { return {2, 3}; }
inline void halve(std::vector<double>& weights) { weights[0] /= 2; }

}  // namespace types
