discover:
  headers: [tour.hpp]
tour:
  functions:
    twice: { inst: [int] }
