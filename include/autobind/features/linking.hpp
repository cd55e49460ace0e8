// Uses the types of another module.
#pragma once

#include "autobind/autobind.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// Looks in the package of `root` first, and then for `name` as it is.
py::module_ import_linked(const py::module_& root, const char* name);

/// Lets this module use a type that is local to `linked`, where it stands at the dotted `path`.
void adopt_type(const std::type_info& type, py::handle linked, const char* path);

/// Lets this module throw another's exception. With libc++, an inline class is another type in each module.
void catch_linked(const std::type_info& type, Catch caught);

}  // namespace autobind
