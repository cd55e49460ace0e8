// What a module's main file needs. It includes no binding library, which takes seconds to compile.
#pragma once

#include <Python.h>

#include "autobind/backend/entry.hpp"

namespace autobind {

/// The definition of a module that `bind` fills.
PyObject* enter(const char* name, void (*bind)(py::module_& root));
void finish();

}  // namespace autobind

/// As the binding library's own macro, whose code is in the runtime.
#define AUTOBIND_MODULE(name, root)                                                   \
    static void autobind_bind(autobind::py::module_& root);                           \
    PyMODINIT_FUNC PyInit_##name();                                                   \
    PyMODINIT_FUNC PyInit_##name() { return autobind::enter(#name, &autobind_bind); } \
    void autobind_bind([[maybe_unused]] autobind::py::module_& root)
