#pragma once

// Each has a caster of its own for std::function, which must not clash with AutoBind's.
#if defined(NB_VERSION_MAJOR)
#include <nanobind/stl/function.h>
#else
#include <pybind11/functional.h>
#endif

inline void extend(py::classh<classes::Extended>& cls) {
    cls.def("more", [](const classes::Extended& self) { return self.own() + 1; });
}

template <class Class>
void replace(Class& cls) {
    cls.def(py::init<>()).def("only", &classes::Replaced::own);
}

inline void extend_namespace(py::module_& module) { module.attr("extended") = true; }
