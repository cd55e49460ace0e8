// The exceptions that status codes raise.
#pragma once

#include "autobind/autobind.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// Unless it is a built-in exception, the module gets a new one.
void def_status_error(py::handle module, const char* name, bool is_builtin);

}  // namespace autobind
