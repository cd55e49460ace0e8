#pragma once

#include "autobind/runtime/scope.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// The key is the address in later releases of pybind11, and a type_index in earlier ones.
template <class Map>
void register_locally(Map& types, const std::type_info& type, BoundType* bound) {
    if constexpr (std::is_pointer_v<typename Map::key_type>) types[&type] = bound; else types[type] = bound;
}

}  // namespace

py::module_ import_linked(const py::module_& root, const char* name) {
    const std::string own = py::str(root.attr("__name__")), full = name;
    const std::string sibling = own.substr(0, own.rfind('.') + 1) + full.substr(full.rfind('.') + 1);
    // Loaded under two names, it would register its types twice.
    const bool is_loaded = PyDict_GetItemString(PyImport_GetModuleDict(), name) != nullptr;
    const bool is_beside = !is_loaded && !py::module_::import("importlib.util").attr("find_spec")(sibling).is_none();
    return py::module_::import(is_beside ? sibling.c_str() : name);
}

void adopt_type(const std::type_info& type, py::handle linked, const char* path) {
    const py::object found = py::module_::import("operator").attr("attrgetter")(path)(linked);
    for (ClassInfo* info : classes().in_order) {
        if (!found.is(info->exception ? info->exception : handle_of(info->bound->type))) continue;
        own_types().classes[&type] = info;
        return register_locally(py::detail::get_local_internals().registered_types_cpp, type, info->bound);
    }
    own_types().enums[type] = found.inc_ref();
}

}  // namespace autobind
