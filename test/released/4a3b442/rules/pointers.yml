pointers:
  customization:
    members:
      divide: { arguments: { quotient: { direction: out }, rest: { direction: out } } }
      read: { arguments: { value: { direction: in, nullable: true } } }
      bump: { arguments: { value: { direction: inout }, calls: { direction: out } } }
      optional: { arguments: { value: { direction: inout } } }
      origin: { arguments: { point: { direction: out } } }
      name_of: { arguments: { name: { direction: out } } }
      shout: { arguments: { text: { direction: in } } }
      sum: { arguments: { values: { length: count } } }
      address: { arguments: { values: { length: $2 } } }
      twice: { arguments: { values: { length: count } } }
      dot: { arguments: { a: { length: n }, b: { length: n } } }
      checksum: { arguments: { data: { length: size } } }
      third: { arguments: { vector: { length: 3 } } }
      trace: { arguments: { matrix: { length: $side * $side } } }
      squares: { arguments: { values: { length: count, direction: out } } }
      noise: { arguments: { bytes: { length: size, direction: out } } }
      format: { arguments: { text: { length: room, direction: out }, room: { value: 16 } } }
      right_most: { arguments: { points: { length: count } } }
      shift: { arguments: { points: { length: count } } }
      command: { arguments: { argv: { length: argc, direction: in } } }
      Window:
        members:
          show: { arguments: { values: { length: count } } }
          all: { result: { length: $self.size } }
          find: { arguments: { found: { direction: out }, index: { direction: out } } }
      Device:
        members:
          measure: { arguments: { value: { direction: out }, tries: { direction: inout } } }
          write: { arguments: { data: { length: size } } }
          amplify: { arguments: { 1: { length: $2 } } }
          fill: { arguments: { 1: { length: $2, direction: out } } }
          label: { arguments: { 1: { length: $2, direction: out } } }
          place: { arguments: { 1: { length: $2 } } }
          locate: { arguments: { 1: { direction: out } } }
