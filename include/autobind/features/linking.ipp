#pragma once

#include "autobind/runtime/internals.ipp"

namespace autobind AUTOBIND_HIDDEN {

py::module_ import_linked(const py::module_& root, const char* name) {
    const std::string own = text_of(root.attr("__name__")), full = name;
    const std::string sibling = own.substr(0, own.rfind('.') + 1) + full.substr(full.rfind('.') + 1);
    // Loaded under two names, it would register its types twice.
    const bool is_loaded = PyDict_GetItemString(PyImport_GetModuleDict(), name) != nullptr;
    const bool is_beside = !is_loaded && !import_module("importlib.util").attr("find_spec")(sibling.c_str()).is_none();
    return import_module(is_beside ? sibling.c_str() : name);
}

void adopt_type(const std::type_info& type, py::handle linked, const char* path) {
    const py::object found = import_module("operator").attr("attrgetter")(path)(linked);
    for (ClassInfo* info : classes().in_order) {
        if (!found.is(info->exception ? info->exception : info->python)) continue;
        return use_locally(type, *info);
    }
    own_types().enums[type] = found.inc_ref();
}

void catch_linked([[maybe_unused]] const std::type_info& type, [[maybe_unused]] Catch caught) {
#if !defined(__GLIBCXX__)
    if (ClassInfo* info = info_of(type)) info->other_catches.push_back(caught);
#endif
}

}  // namespace autobind
