// All that generated code uses. Each module gets its own copy, joined into one file.
#pragma once

// The casters come first, so that no template below sees a type without its caster.
#include "autobind/enum.hpp"
#include "autobind/callback.hpp"
#include "autobind/class.hpp"
