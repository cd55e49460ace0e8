// pybind11's own attributes work as options of `def`, for the sake of overridden text blocks.
#pragma once

namespace autobind AUTOBIND_HIDDEN {

py::detail::function_record* record_of(Overload& overload);
void add_hooks(Overload& overload, void (*before)(py::detail::function_call&),
               void (*after)(py::detail::function_call&, py::handle));

void apply(const py::arg& argument, Overload& overload);
void apply(const py::arg_v& argument, Overload& overload);

template <class Attribute>
void apply(const Attribute& attribute, Overload& overload) {
    py::detail::process_attribute<Attribute>::init(attribute, record_of(overload));
}

template <std::size_t Nurse, std::size_t Patient>
void apply(const py::keep_alive<Nurse, Patient>&, Overload& overload) {
    using Process = py::detail::process_attribute<py::keep_alive<Nurse, Patient>>;
    add_hooks(overload, [](py::detail::function_call& call) { Process::precall(call); },
              [](py::detail::function_call& call, py::handle result) { Process::postcall(call, result); });
}

}  // namespace autobind
