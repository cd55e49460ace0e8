discover: { headers: [objects.hpp] }
customization:
  members:
    count: { arguments: { number: { type: py::dict, to_cpp: static_cast<int>($value.size()) } } }
    first:
      when: pybind11
      arguments: { number: { type: pybind11::array_t<int>, to_cpp: $value.at(0) } }
