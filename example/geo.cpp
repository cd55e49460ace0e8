#include "geo.hpp"

#include <cmath>

namespace geo {

Polygon::Polygon(std::vector<Point> corners) : corners_(std::move(corners)) {
    if (corners_.size() < 3) throw Degenerate("a polygon needs three corners");
}

double Polygon::area() const {
    double twice = 0;
    Point from = corners_.back();
    for (const Point& to : corners_) {
        twice += from.x * to.y - to.x * from.y;
        from = to;
    }
    return std::abs(twice) / 2;
}

double Polygon::perimeter(Unit unit) const {
    double metres = 0;
    Point from = corners_.back();
    for (const Point& to : corners_) {
        metres += std::hypot(to.x - from.x, to.y - from.y);
        from = to;
    }
    return unit == Unit::Feet ? metres / 0.3048 : metres;
}

void Polygon::copy_to(double* coordinates) const {
    for (const Point& corner : corners_) {
        *coordinates++ = corner.x;
        *coordinates++ = corner.y;
    }
}

double total_area(const std::vector<const Shape*>& shapes) {
    double total = 0;
    for (const Shape* shape : shapes) total += shape ? shape->area() : 0;
    return total;
}

}  // namespace geo
