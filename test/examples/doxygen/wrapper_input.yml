discover: { headers: [shelf.hpp] }
shelf:
  functions:
    twice: { file: shelf.hpp, inst: [int] }
customization:
  macros: [SHELF_LIMIT]
  members:
    shelf::Shelf::bytes: { inst: [int], name: int_bytes }
