// Stands before the binding library's entry point, so that the bindings are registered only once.
//
// The runtime's tables belong to the process. A second import therefore gets the objects of the
// first, and any other interpreter an ImportError.
#pragma once

#include "autobind/entry.hpp"
#include "autobind/runtime/internals.ipp"

extern "C" AUTOBIND_HIDDEN PyObject* PyInit_autobind_library();

namespace autobind AUTOBIND_HIDDEN {
namespace {

int (*register_bindings)(PyObject* module) = nullptr;
void (*bind_module)(py::module_& root) = nullptr;
bool has_registered = false;

/// The interpreter holds the first module, so that a restarted one has none.
PyObject* interpreter_store() { return PyInterpreterState_GetDict(PyInterpreterState_Get()); }
std::string first_module_key() { return "autobind_module_" + std::to_string(reinterpret_cast<std::uintptr_t>(&has_registered)); }
PyObject* first_module() { return PyDict_GetItemString(interpreter_store(), first_module_key().c_str()); }

/// Sets the Python error if not.
bool may_import() {
    if (PyInterpreterState_GetID(PyInterpreterState_Get()) != 0) {
        PyErr_SetString(PyExc_ImportError, "this module can be imported only in the main interpreter");
    } else if (has_registered && !first_module()) {
        PyErr_SetString(PyExc_ImportError, "this module cannot be imported again after a failed import, or a restart of the interpreter");
    } else {
        return true;
    }
    return false;
}

/// Makes the submodules of `module` importable below `name`.
void list_submodules(py::handle module, const std::string& name) {
    const std::string own = text_of(module.attr("__name__"));
    for (const auto& [key, value] : py::reinterpret_borrow<py::dict>(PyModule_GetDict(module.ptr()))) {
        const std::string ending = "." + text_of(key);
        if (!PyModule_Check(value.ptr()) || text_of(value.attr("__name__")) != own + ending) continue;
        const py::handle modules = PyImport_GetModuleDict();
        modules[(name + ending).c_str()] = value;
        list_submodules(value, name + ending);
    }
}

void fill_from(py::handle first, py::handle module) {
    if (PyDict_Merge(PyModule_GetDict(module.ptr()), PyModule_GetDict(first.ptr()), 0) != 0) throw py::error_already_set();
    module.attr("__doc__") = first.attr("__doc__");
    module.attr("__class__") = type_of(first);
    list_submodules(first, text_of(module.attr("__name__")));
}

int execute(PyObject* module) {
    if (!may_import()) return -1;
    if (PyObject* first = first_module()) {
        try {
            fill_from(first, module);
            return 0;
        } catch (py::error_already_set& error) {
            error.restore();
            return -1;
        }
    }
    const bool has_failed = register_bindings(module) != 0;
    // One that failed before it had any type, as for want of a linked module, may be tried again.
    has_registered = !has_failed || !own_types().in_order.empty() || !own_types().enums.empty();
    return has_failed ? -1 : PyDict_SetItemString(interpreter_store(), first_module_key().c_str(), module);
}

}  // namespace

PyObject* enter(PyObject* (*library_entry)()) {
    PyObject* defined = may_import() ? library_entry() : nullptr;
    if (!defined || register_bindings) return defined;
    auto* const definition = reinterpret_cast<PyModuleDef*>(defined);
    auto& slots = *new std::vector<PyModuleDef_Slot>;
    for (const PyModuleDef_Slot* slot = definition->m_slots; slot->slot != 0; ++slot) {
        if (slot->slot == Py_mod_exec) {
            register_bindings = reinterpret_cast<int (*)(PyObject*)>(slot->value);
            slots.push_back({Py_mod_exec, reinterpret_cast<void*>(&execute)});
        } else if (slot->slot != Py_mod_create) {  // pybind11's would hand out the first module itself
            slots.push_back(*slot);
        }
    }
    slots.push_back({0, nullptr});
    definition->m_slots = slots.data();
    return defined;
}

PyObject* define_module(const char* name, void (*bind)(py::module_& root)) {
    bind_module = bind;
    PyObject* defined = PyInit_autobind_library();
    if (defined) reinterpret_cast<PyModuleDef*>(defined)->m_name = name;
    return defined;
}

}  // namespace autobind
