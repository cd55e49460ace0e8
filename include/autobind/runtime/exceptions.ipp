// C++ exception classes as Python exception classes.
//
// A bound class cannot derive from BaseException. So each gets a Python exception class, whose
// objects carry a wrapper and share the members of the wrapper's hidden class.
#pragma once

#include "autobind/runtime/enums.ipp"
#include "autobind/runtime/exception_copies.ipp"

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
        for (const Catch caught : (*info)->other_catches) object = object ? object : caught(thrown);
        if (!object) continue;
        py::object raised = wrap(object, *info, false);
        // The thrown object is not copied: it lives as long as an exception_ptr to it does.
        tie(raised, own(std::make_unique<std::exception_ptr>(thrown)), true);
        if (!exceptions) raised = py::handle(PyExc_RuntimeError)(raised);
        PyErr_SetObject(type_of(raised).ptr(), raised.ptr());
        return true;
    }
    return false;
}

/// The Python class that the binding libraries raise for a standard exception.
PyObject* python_class_for(const std::exception& error) {
    if (dynamic_cast<const std::out_of_range*>(&error)) return PyExc_IndexError;
    if (dynamic_cast<const std::overflow_error*>(&error)) return PyExc_OverflowError;
    if (dynamic_cast<const std::bad_alloc*>(&error)) return PyExc_MemoryError;
    const bool is_value = dynamic_cast<const std::invalid_argument*>(&error) || dynamic_cast<const std::domain_error*>(&error) ||
                          dynamic_cast<const std::length_error*>(&error) || dynamic_cast<const std::range_error*>(&error);
    return is_value ? PyExc_ValueError : PyExc_RuntimeError;
}

/// For a `what()` that is not UTF-8, they would raise UnicodeDecodeError.
bool raise_if_not_utf8(const std::exception_ptr& thrown) {
    try {
        std::rethrow_exception(thrown);
    } catch (const py::error_already_set&) {
        return false;
    } catch (const std::exception& error) {
        const std::string what = as_text(error.what());
        const py::object message = steal(PyUnicode_DecodeUTF8(what.data(), static_cast<Py_ssize_t>(what.size()), "replace"));
        if (text_of(message) == what) return false;
        PyErr_SetObject(python_class_for(error), message.ptr());
        return true;
    } catch (...) {
        return false;
    }
}

bool raise_if_bound(const std::exception_ptr& thrown) {
    // What a callback has raised is the cause of what its caller then throws.
    if (has_deferred_error()) return !guarded([]() -> PyObject* { return raise_deferred_error(), nullptr; });
    return raise_as_bound(thrown, true) || (is_standard(thrown) ? raise_if_not_utf8(thrown) : raise_as_bound(thrown, false));
}

/// Gives the exception class an `__init__` that constructs the C++ object.
void add_constructor(const ClassInfo& info) {
    const py::handle hidden = info.python;
    if (!is_cpp_method(own_attribute(hidden, "__init__"))) {
        // C++ offers no constructor, but Python may still raise the class with a message.
        return put(info.exception, "__init__", py::handle(PyExc_BaseException).attr("__init__"));
    }
    put(info.exception, "__init__", make_method("construct", [hidden](py::handle self, py::args arguments, py::kwargs keywords) {
        self.attr(wrapper_attribute) = steal(PyObject_Call(hidden.ptr(), arguments.ptr(), keywords.ptr()));
    }));
}

/// Of the special names, an exception takes the operators and protocols. A base's copy would slice it.
bool is_shared_member(const std::string& name, py::handle member) {
    if (name.rfind("_pybind11", 0) == 0 || name == "__copy__" || name == "__deepcopy__" || name == "__reduce_ex__") return false;
    return name.rfind("__", 0) != 0 || (name != "__new__" && is_cpp_method(member)) || (name == "__hash__" && member.is_none());
}

void share_members(const ClassInfo& info) {
    for (py::handle base : mro_of(info.python)) {
        if (!class_shown_by(base)) continue;
        for (py::handle pair : py::list(base.attr("__dict__").attr("items")())) {
            const py::handle name = item_of(pair, 0), member = item_of(pair, 1);
            if (!is_shared_member(text_of(name), member) || has_own(info.exception, name)) continue;
            const bool is_field = type_of(member).is(handle_of(&PyProperty_Type));
            put(info.exception, name, is_field ? with_copied_value(name, member) : borrow(member));
        }
    }
}

py::object describe(py::handle self) {
    const py::handle wrapper = unwrap_exception(self);
    if (!is_wrapper(wrapper)) return py::handle(PyExc_BaseException).attr("__str__")(self);
    return message_of(*class_of(wrapper), wrapper);
}

}  // namespace

void register_exception(py::handle scope, const char* name, const char* doc, const ClassTraits& traits,
                        Bases bound_bases, const char* builtin_name) {
    register_class(steal(PyModule_New("hidden")), name, doc, traits, bound_bases);
    ClassInfo& info = *info_of(*traits.type);
    classes().has_exceptions = true;
    const py::handle hidden = info.python;
    const py::object standard = builtin(builtin_name);
    py::list bases;
    bool has_standard = false;
    for (const auto& base : info.bases) {
        const ClassInfo* bound = base.first;
        if (!bound->exception) continue;
        bases.append(bound->exception);
        has_standard = has_standard || PyObject_IsSubclass(bound->exception.ptr(), standard.ptr()) == 1;
    }
    if (!has_standard) bases.append(standard);
    info.exception = handle_of(&PyType_Type)(name, py::tuple(bases), py::dict()).release();
    name_in_scope(info.exception, scope, name);
    name_in_scope(hidden, scope, name);
    info.exception.attr("__doc__") = hidden.attr("__doc__");
    info.exception.attr("__str__") = make_method("__str__", &describe);
    put(scope, name, info.exception);
}

void set_message(const std::type_info& type, const Function& function) { info_of(type)->message = make_callable(function).release(); }

void finish() {
    for (const ClassInfo* info : own_types().in_order) {
        complete_class(*info);
        if (!info->exception) continue;
        add_constructor(*info);
        share_members(*info);
        allow_copies(info->exception);
    }
    for (py::handle type : own_types().made_enums) complete_enum(type);
    register_translator();
}

}  // namespace autobind
