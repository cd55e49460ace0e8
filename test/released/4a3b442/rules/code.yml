customization:
  license_header: |
    Copyright the Atlas project.
    MIT licence.
  templates:
    log: code::log += "${word}";
  inject:
    file_start: |
      int defined_at_the_end();
      inline int tenfold(int value) { return 10 * value; }
    file_end: int defined_at_the_end() { return 5; }
    start: $module.attr("had_classes_at_start") = py::hasattr($module, "code");
    end: $module.attr("at_end") = defined_at_the_end() + py::cast<int>($module.attr("code").attr("halve")(2));
  members:
    code::halve:
      inject:
        start: { file: snippets.txt, snippet: refuse-odd }
        end: $result = tenfold($result);
    code::mark:
      inject:
        start: [{ template: log, with: { word: "<" } }, { template: log, with: { word: "<" } }]
        end: { template: log, with: { word: ">" } }
    code::Counter:
      inject:
        file_start: const int counter_limit = 99;
        start: $cls.attr("had_step_at_start") = py::hasattr($cls, "step");
        end: $cls.def("limit", [](const code::Counter&) { return counter_limit; });
        file_end: static_assert(counter_limit == 99);
      members:
        Counter(int):
          inject: { start: $start += 1;, end: $self.count *= 2; }
        step:
          inject: { override_start: $by += $self.count;, override_end: $result = -$result; }
