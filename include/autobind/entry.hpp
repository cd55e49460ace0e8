// What a module's main file needs. It includes no binding library, which takes seconds to compile.
#pragma once

#include <Python.h>

#include "autobind/backend/entry.hpp"

namespace autobind {

/// Gives the definition that `library_entry` makes, changed to register the bindings only once.
PyObject* enter(PyObject* (*library_entry)());
/// The binding library's definition of a module that `bind` fills.
PyObject* define_module(const char* name, void (*bind)(py::module_& root));
void finish();

}  // namespace autobind

/// As the binding library's own macro, whose code is in the runtime.
#define AUTOBIND_MODULE(name, root)                                                           \
    static void autobind_bind(autobind::py::module_& root);                                   \
    PyMODINIT_FUNC PyInit_##name() { return autobind::define_module(#name, &autobind_bind); } \
    void autobind_bind([[maybe_unused]] autobind::py::module_& root)
