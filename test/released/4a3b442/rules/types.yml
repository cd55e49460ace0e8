customization:
  conversions:
    types::Text:
      type: std::string
      to_cpp: types::Text($value.c_str())
      to_python: $value.bytes()
    types::Level: { type: int }
    types::Celsius: { caster: celsius_caster.hpp, stub_type: float }
    types::Plain: { type: std::string }
  containers:
    IntVector: std::vector<int>
    Cells: std::vector<types::Cell>
    Index: std::map<std::string, types::Cell>
  members:
    types::Store:
      members:
        weights: { container: Weights }
        getWeights: { result: { container: Weights } }
        queue: { container: Queue }
        chain: { container: Chain }
        tags: { container: Tags }
        place: { container: Place }
        owned: { container: Owned }
        flags: { container: Flags }
        rows: { container: Rows }
    types::Diary::stamps: { container: Stamps }
    types::halve: { arguments: { weights: { container: Weights } } }
