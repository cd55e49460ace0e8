#pragma once

#include "autobind/autobind.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// Pickles these attributes. They are passed to the constructor by keyword, or else assigned.
void def_pickle(py::handle cls, Names attributes, bool by_constructor);

}  // namespace autobind
