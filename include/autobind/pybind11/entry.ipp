// pybind11's entry point, for a main file that has none of its own.
#pragma once

#include "autobind/runtime/entry.ipp"

// Each module has one of this name, which no other may see.
#pragma push_macro("PYBIND11_EXPORT")
#undef PYBIND11_EXPORT
#define PYBIND11_EXPORT AUTOBIND_HIDDEN
PYBIND11_MODULE(autobind_library, root) { autobind::bind_module(root); }
#pragma pop_macro("PYBIND11_EXPORT")
