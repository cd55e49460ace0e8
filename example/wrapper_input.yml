# `discover: {headers: [geo.hpp]}` would bind all of the header. This file lists it instead.
files:
  geo.hpp:
    namespaces:
      geo:
        classes:
          Point:
          Shape:
          Polygon:
          Degenerate:
          Range: { inst: [int, double] }
        functions:
          total_area:
        enums:
          Unit:
