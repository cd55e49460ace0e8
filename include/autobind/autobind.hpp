// All that generated code uses. Each module gets its own copy, joined into one file. In an include,
// `backend` stands for the folder of the binding library: pybind11 or nanobind.
#pragma once

#include "autobind/warnings.hpp"

// The casters come first, so that no template below sees a type without its caster.
#include "autobind/callback.hpp"
#include "autobind/weak_pointer.hpp"
#include "autobind/class.hpp"
