#pragma once

#include "autobind/runtime/internals.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// Runs Python source, and gives its globals. Plain protocol code is shorter in Python, and needs no compiling.
py::handle run_python(const char* source) {
    py::dict globals;
    globals["__name__"] = "autobind";
    builtin("exec")(source, globals);
    return globals.release();
}

}  // namespace
}  // namespace autobind
