// Includes pybind11 as generated code needs it.
#pragma once

// With its own GIL management, merely including pybind11 makes g++ emit most of it in every file.
#if !defined(PYBIND11_VERSION_MAJOR) && !defined(PYBIND11_SIMPLE_GIL_MANAGEMENT)
#define PYBIND11_SIMPLE_GIL_MANAGEMENT
#endif

// Python.h claims these everyday words as global types. Renamed, they are free for the user's headers.
#define destructor autobind_python_destructor
#define digit autobind_python_digit
#define getter autobind_python_getter
#define inquiry autobind_python_inquiry
#define setter autobind_python_setter
#include <pybind11/conduit/wrap_include_python_h.h>
#undef destructor
#undef digit
#undef getter
#undef inquiry
#undef setter

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#if PYBIND11_VERSION_MAJOR < 3
#error "AutoBind needs pybind11 3.0 or later. Install it with: pip install 'pybind11>=3'"
#endif
