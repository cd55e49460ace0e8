import math

import geo


class Circle(geo.Shape):
    def __init__(self, radius: float) -> None:
        super().__init__()
        self.radius = radius

    def area(self) -> float:
        return math.pi * self.radius**2


field = geo.Polygon([geo.Point(0, 0), geo.Point(x=4), geo.Point(4, 3)])
print(f"triangle: area {field.area()}, perimeter {field.perimeter(geo.Unit.Feet):.1f} ft")

field[-1].y = 6
print(f"after moving a corner: area {field.area()}")
print(f"with a circle written in Python: area {geo.total_area([field, Circle(1)]):.2f}")
print(f"12 clamped to 0..10: {geo.Range_int(0, 10).clamp(12)}")

try:
    geo.Polygon([])
except geo.Degenerate as error:
    print(f"{type(error).__name__}: {error}")
