// nanobind's entry point, for a main file that has none of its own.
#pragma once

#include "autobind/runtime/entry.ipp"

// Each module has one of this name, which no other may see.
#pragma push_macro("NB_EXPORT")
#undef NB_EXPORT
#define NB_EXPORT AUTOBIND_HIDDEN
NB_MODULE(autobind_library, root) { autobind::bind_module(root); }
#pragma pop_macro("NB_EXPORT")
