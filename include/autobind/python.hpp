// Includes Python.h, which must come before the binding library and any standard header.
#pragma once

// Python.h claims these everyday words as global types. Renamed, they are free for the user's headers.
#define destructor autobind_python_destructor
#define digit autobind_python_digit
#define getter autobind_python_getter
#define inquiry autobind_python_inquiry
#define setter autobind_python_setter
#include AUTOBIND_PYTHON_HEADER
#undef destructor
#undef digit
#undef getter
#undef inquiry
#undef setter
