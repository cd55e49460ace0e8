#pragma once

#include <numeric>
#include <vector>

inline void add_bonus(std::vector<int>& points) { points.push_back(100); }

class Player {
public:
    std::vector<int>& penalties() { return penalties_; }
    int total() const { return sum(points) - sum(penalties_); }

    std::vector<int> points;

private:
    static int sum(const std::vector<int>& values) { return std::accumulate(values.begin(), values.end(), 0); }
    std::vector<int> penalties_;
};
