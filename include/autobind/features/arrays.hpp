// Fields that are C arrays.
#pragma once

#include "autobind/autobind.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// The property gives a list whose items, when they are assigned, are assigned in the array too.
struct writes_through {};
void apply(const writes_through& option, Overload& overload);

}  // namespace autobind
