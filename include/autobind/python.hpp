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

#include "autobind/idioms.hpp"

// Text that is not UTF-8 crosses with surrogate escapes. A library's casters cannot be replaced for
// every container, so each back end has them call these in place of Python's own functions.
namespace autobind AUTOBIND_HIDDEN {

/// The bytes last as long as `text`. Null, with an error, for any other surrogate.
const char* encode_text(PyObject* text, Py_ssize_t* size);

inline PyObject* decode_text(const char* bytes, Py_ssize_t size) { return PyUnicode_DecodeUTF8(bytes, size, "surrogateescape"); }

inline PyObject* decode_text(const char* bytes) { return decode_text(bytes, static_cast<Py_ssize_t>(std::strlen(bytes))); }

}  // namespace autobind
