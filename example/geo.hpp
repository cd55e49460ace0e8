#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace geo {

enum class Unit { Metres, Feet };

struct Point {
    double x = 0;
    double y = 0;

    Point operator+(const Point& other) const { return {x + other.x, y + other.y}; }
};

/// Anything that has an area. Python classes can be shapes too.
class Shape {
public:
    virtual ~Shape() = default;
    virtual double area() const = 0;
};

class Polygon : public Shape {
public:
    /// Raises geo.Degenerate for fewer than three corners.
    explicit Polygon(std::vector<Point> corners);

    double area() const override;
    double perimeter(Unit unit = Unit::Metres) const;

    /// A corner of this polygon, not a copy of it.
    Point& operator[](std::size_t index) { return corners_[index]; }
    std::size_t size() const { return corners_.size(); }

    /// Not bound: the pointer may be one number or an array. The report says so.
    void copy_to(double* coordinates) const;

private:
    std::vector<Point> corners_;
};

struct Degenerate : std::invalid_argument {
    using std::invalid_argument::invalid_argument;
};

double total_area(const std::vector<const Shape*>& shapes);

template <class T>
struct Range {
    T low;
    T high;

    T clamp(T value) const { return value < low ? low : high < value ? high : value; }
};

}  // namespace geo
