customization:
  includes: [class_helpers.hpp, <numeric>]
  members:
    classes:
      extend_with: extend_namespace
      add:
        "int total(std::vector<int> values)":
          body: std::accumulate($values.begin(), $values.end(), 0)
      members:
        Rect:
          properties:
            width: { get: width, set: setWidth }
            h: { get: getHeight, doc: How tall it is. }
            w: { get: width }
          truth: not isNull
          pickle: [w, h]
          add:
            "int area(int scale = 1) const":
              body: return $self.width() * $self.getHeight() * $scale;
              doc: Its area.
            "Rect(int side)":
              body: classes::Rect($1, $1)
            "static Rect unit()":
              body: classes::Rect(1, 1)
            "py::object square(int side)":
              class_method: true
              body: $cls($side, $side)
            "std::string describe(int first, py::args rest, py::kwargs options) const":
              body: |
                // The dollar in "$5" and in this $comment stays.
                return "$5 " + std::to_string($first + $rest.size() + 10 * $options.size());
            "bool __eq__(const Rect& other) const":
              body: $self.width() == $other.width()
        Metres: { implicit_conversions: false }
        Counted: { holder: "Ref<{}>", intrusive: true }
        Session: { holder: "std::unique_ptr<{}, Closer>" }
        Immortal: { holder: none }
        Greeter::count:
          trampoline: return $start + 41;
        Shouter:
          trampoline: |
            std::string greet() const override {
                if (autobind::Override python{static_cast<const classes::Shouter*>(this), "shout"}) return python.call<std::string()>();
                return classes::Shouter::greet();
            }
        Image:
          buffer: { data: $self.pixels(), shape: [2, 3] }
        Columns:
          buffer: { data: $self.data(), shape: [2, 2], strides: [1, 2] }
        Point: { pickle: true }
        Line: { pickle: true }
        Open: { dynamic_attributes: true, pickle: true, module_local: true }
        Extended: { extend_with: extend }
        Replaced: { replace_with: replace }
        Failure: { exception: { message: why, base: ValueError } }
        Refusal: { exception: { message: text } }
