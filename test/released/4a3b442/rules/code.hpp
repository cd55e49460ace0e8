#pragma once

#include <string>

namespace code {

inline std::string log;

inline int halve(int value) { return value / 2; }
inline void mark(const std::string& text) { log += text; }

struct Counter {
    explicit Counter(int start) : count(start) {}
    virtual ~Counter() = default;
    virtual int step(int by) { return count += by; }
    int run() { return step(1); }
    int count;
};

}  // namespace code
