// Templates that take a subscript: `Pot[int]`.
#pragma once

#include "autobind/autobind.hpp"

namespace autobind AUTOBIND_HIDDEN {

struct TemplateInstance {
    /// Its arguments as C++ writes them, and the ways to write them in Python, with spaces between.
    const char *spelled, *keys;
    py::handle target;
};

/// Removes a function that was defined only to be an instance. It is never released.
py::handle take_instance(py::handle scope, const char* name);

/// A function that has this name already can still be called.
void def_template(py::handle root, py::handle scope, const char* name, std::initializer_list<TemplateInstance> instances);

}  // namespace autobind
