// C++ exception classes as Python exception classes.
//
// A pybind11 class cannot derive from BaseException. So each gets a Python exception class, whose
// objects carry a wrapper and share the members of the wrapper's hidden class.
#pragma once

#include "autobind/runtime/declare.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

bool is_standard(const std::exception_ptr& thrown) {
    try {
        std::rethrow_exception(thrown);
    } catch (const std::exception&) {
        return true;
    } catch (...) {
        return false;
    }
}

/// Raises the thrown object, if it is of a class that is an exception or, without `exceptions`, of any other.
bool raise_as_bound(const std::exception_ptr& thrown, bool exceptions) {
    const auto& all = classes().in_order;
    for (auto info = all.rbegin(); info != all.rend(); ++info) {
        if (exceptions != static_cast<bool>((*info)->exception) || ((*info)->is_local && info_of(*(*info)->type) != *info)) continue;
        const void* object = (*info)->caught(thrown);
        if (!object) continue;
        py::object raised = wrap(object, *info, false);
        // The thrown object is not copied: it lives as long as an exception_ptr to it does.
        tie(raised, own(std::make_unique<std::exception_ptr>(thrown)), true);
        if (!exceptions) raised = py::handle(PyExc_RuntimeError)(raised);
        PyErr_SetObject(py::type::handle_of(raised).ptr(), raised.ptr());
        return true;
    }
    return false;
}

void translate(std::exception_ptr thrown) {
    if (raise_as_bound(thrown, true) || (!is_standard(thrown) && raise_as_bound(thrown, false))) return;
    std::rethrow_exception(thrown);
}

/// Gives the exception class an `__init__` that constructs the C++ object.
void add_constructor(const ClassInfo& info) {
    const py::handle hidden = handle_of(info.bound->type);
    if (Py_TYPE(own_attribute(hidden, "__init__").ptr()) != &PyInstanceMethod_Type) {
        // C++ offers no constructor, but Python may still raise the class with a message.
        return put(info.exception, "__init__", py::handle(PyExc_BaseException).attr("__init__"));
    }
    static PyMethodDef construct{
        "__init__",
        reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(+[](PyObject* types, PyObject* arguments, PyObject* keywords) -> PyObject* {
            PyObject* self = PyTuple_GetItem(arguments, 0);
            if (!self) return nullptr;
            const auto rest = py::reinterpret_steal<py::object>(PyTuple_GetSlice(arguments, 1, PY_SSIZE_T_MAX));
            const auto wrapper = py::reinterpret_steal<py::object>(rest ? PyObject_Call(PyTuple_GetItem(types, 0), rest.ptr(), keywords) : nullptr);
            if (!wrapper || PyObject_SetAttrString(self, wrapper_attribute, wrapper.ptr()) != 0) return nullptr;
            Py_RETURN_NONE;
        })),
        METH_VARARGS | METH_KEYWORDS, nullptr};
    // Bound to the class itself, it would pass for a class method.
    put(info.exception, "__init__", steal(PyInstanceMethod_New(steal(PyCFunction_New(&construct, py::make_tuple(hidden).ptr())).ptr())));
}

/// Of the special names, an exception takes the operators and protocols. A base's copy would slice it.
bool is_shared(const std::string& name, py::handle member) {
    if (name.rfind("_pybind11", 0) == 0 || name == "__copy__" || name == "__deepcopy__" || name == "__reduce_ex__") return false;
    return name.rfind("__", 0) != 0 || PyInstanceMethod_Check(member.ptr()) || (name == "__hash__" && member.is_none());
}

void share_members(const ClassInfo& info) {
    for (py::handle base : handle_of(info.bound->type).attr("__mro__")) {
        if (!py::detail::get_type_info(reinterpret_cast<PyTypeObject*>(base.ptr()))) continue;
        for (const auto& [name, member] : py::dict(base.attr("__dict__"))) {
            if (is_shared(py::str(name), member) && !info.exception.attr("__dict__").contains(name)) put(info.exception, name, member);
        }
    }
}

py::object describe(py::handle self) {
    const py::handle wrapper = unwrap_exception(self);
    if (!is_wrapper(wrapper)) return py::handle(PyExc_BaseException).attr("__str__")(self);
    return message_of(*info_of(bound_type_of(wrapper)), wrapper);
}

}  // namespace

void register_exception(py::handle scope, const char* name, const char* doc, const ClassTraits& traits,
                        Bases bound_bases, const char* builtin) {
    register_class(steal(PyModule_New("hidden")), name, doc, traits, bound_bases);
    ClassInfo& info = *info_of(*traits.type);
    classes().has_exceptions = true;
    const py::handle hidden = handle_of(info.bound->type);
    const py::object standard = py::module_::import("builtins").attr(builtin);
    py::list bases;
    bool has_standard = false;
    for (py::handle base : hidden.attr("__bases__")) {
        const ClassInfo* bound = info_of(py::detail::get_type_info(reinterpret_cast<PyTypeObject*>(base.ptr())));
        if (!bound || !bound->exception) continue;
        bases.append(bound->exception);
        has_standard = has_standard || PyObject_IsSubclass(bound->exception.ptr(), standard.ptr()) == 1;
    }
    if (!has_standard) bases.append(standard);
    info.exception = handle_of(&PyType_Type)(name, py::tuple(bases), py::dict()).release();
    name_in_scope(info.exception, scope, name);
    name_in_scope(hidden, scope, name);
    info.exception.attr("__doc__") = hidden.attr("__doc__");
    info.exception.attr("__str__") = make_method(info.exception, "__str__", &describe);
    put(scope, name, info.exception);
}

void set_message(const std::type_info& type, const Function& function) { info_of(type)->message = make_callable(function).release(); }

void finish() {
    for (const ClassInfo* info : own_types().in_order) {
        if (!info->exception) continue;
        add_constructor(*info);
        share_members(*info);
    }
    py::register_local_exception_translator(&translate);
}

}  // namespace autobind
