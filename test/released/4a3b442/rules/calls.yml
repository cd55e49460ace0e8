customization:
  members:
    calls:
      add:
        "int unseen(int value = 1)":
      members:
        guarded: { call_guard: Outer }
        in_thread: { release_gil: true }
        Worker:
          release_gil: auto
          members:
            held: { release_gil: false }
        pick(double): { overload_order: 0 }
        Sealed: { overridable: false }
        Engine:
          expose_protected: false
          add:
            "std::size_t consume(std::string&& moved)":
          members:
            fixed: { overridable: false }
            inner: { expose_protected: true }
            measure: { expose_protected: true, arguments: { size: { direction: out } } }
            copied: { result: { policy: copy } }
            maybe: { result: { policy: copy } }
            level: { result: { policy: copy } }
            drained: { result: { policy: move } }
            unowned: { result: { policy: reference } }
            start: { result: { value: self } }
            status: { result: { value: "true" } }
            noisy: { result: { remove: true } }
            halved: { inst: [int, double], name: [halved_int, halved_double] }
            width: { inst: [short] }
            scaled:
              arguments:
                factor: { remove: true }
                unit: { value: '"km"' }
            parsed:
              arguments:
                number: { type: std::string, to_cpp: std::stol($value), to_python: std::to_string($value) }
              result: { type: std::string, to_cpp: std::stol($value), to_python: std::to_string($value) }
        area:
          arguments:
            1: { name: width, default: 10 }
            h: { default: Engine::shared.x }
        greet: { arguments: { name: { nullable: true, stub_type: "Literal['Ada'] | None" } } }
        length_of: { arguments: { point: { nullable: false } } }
        pasted: { arguments: { -1: { value: nullptr } } }
        rounded: { arguments: { value: { type: double } }, result: { stub_type: numbers.Integral } }
        swap_and_sum: { result_order: references_first }
        Engine::call_scaled: { name: scaled_in_cpp }
---
customization:
  members:
    calls::area: { arguments: { depth: { required: true, name: d } } }
