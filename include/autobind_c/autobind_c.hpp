// All that the functions of a C API call.
#pragma once

#include "autobind/support.hpp"
#include "autobind/exact.hpp"
#include "autobind_c/handles.hpp"
#include "autobind_c/errors.hpp"
#include "autobind_c/classes.hpp"
#include "autobind_c/values.hpp"
#include "autobind_c/objects.hpp"
#include "autobind_c/arrays.hpp"
#include "autobind_c/callbacks.hpp"
