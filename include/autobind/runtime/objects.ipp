// Small things to do with Python objects. They keep to the stable ABI, and to what both libraries have.
#pragma once

#include "autobind/autobind.hpp"

#if defined(Py_LIMITED_API)
#define AUTOBIND_TYPE_SLOT(type, name) PyType_GetSlot(type, Py_##name)
#else
#define AUTOBIND_TYPE_SLOT(type, name) (type)->name
#endif

namespace autobind AUTOBIND_HIDDEN {
namespace {

inline py::object steal(PyObject* object) {
    if (!object) throw py::error_already_set();
    return py::reinterpret_steal<py::object>(object);
}

inline py::object borrow(py::handle object) { return py::reinterpret_borrow<py::object>(object); }

inline py::handle handle_of(PyTypeObject* type) { return reinterpret_cast<PyObject*>(type); }
inline PyTypeObject* as_type(py::handle type) { return reinterpret_cast<PyTypeObject*>(type.ptr()); }
inline py::handle type_of(py::handle object) { return handle_of(Py_TYPE(object.ptr())); }

[[maybe_unused]] py::object mro_of(py::handle type) { return type.attr("__mro__"); }

[[maybe_unused]] py::handle item_of(py::handle tuple, std::size_t index) { return PyTuple_GetItem(tuple.ptr(), static_cast<Py_ssize_t>(index)); }

[[maybe_unused]] std::string text_of(py::handle object) {
    const py::object text = steal(PyObject_Str(object.ptr()));
    const char* bytes = PyUnicode_AsUTF8AndSize(text.ptr(), nullptr);
    if (!bytes) throw py::error_already_set();
    return bytes;
}

[[maybe_unused]] std::string name_of(py::handle named) { return text_of(py::getattr(named, "__qualname__", named)); }

[[maybe_unused]] py::module_ import_module(const char* name) { return py::reinterpret_borrow<py::module_>(steal(PyImport_ImportModule(name))); }

[[maybe_unused]] py::object builtin(const char* name) { return import_module("builtins").attr(name); }

/// What the scope itself has under this name, without what it inherits, or None.
[[maybe_unused]] py::object own_attribute(py::handle scope, const char* name) { return scope.attr("__dict__").attr("get")(name); }

[[maybe_unused]] bool has_own(py::handle scope, py::handle name) { return PySequence_Contains(py::object(scope.attr("__dict__")).ptr(), name.ptr()) == 1; }

/// A binding library's metaclass would assign to a base's static variable of this name instead.
[[maybe_unused]] void put(py::handle scope, py::handle name, py::handle value) {
    const auto set = PyType_Check(scope.ptr()) ? reinterpret_cast<setattrofunc>(AUTOBIND_TYPE_SLOT(&PyType_Type, tp_setattro))
                                               : &PyObject_GenericSetAttr;
    if (set(scope.ptr(), name.ptr(), value.ptr()) != 0) throw py::error_already_set();
}

[[maybe_unused]] void put(py::handle scope, const char* name, py::handle value) { put(scope, py::str(name), value); }

/// A subclass of `base`, as `class name(base): pass` would make it.
[[maybe_unused]] py::object make_subclass(const char* name, py::handle base) {
    return handle_of(&PyType_Type)(name, py::make_tuple(base), py::dict());
}

/// An object that calls `release` when it dies.
[[maybe_unused]] py::object capsule_of(void* pointer, void (*release)(void*)) {
    py::object capsule = steal(PyCapsule_New(pointer, nullptr, [](PyObject* dying) {
        const py::error_scope pending_error;
        reinterpret_cast<void (*)(void*)>(PyCapsule_GetContext(dying))(PyCapsule_GetPointer(dying, nullptr));
    }));
    PyCapsule_SetContext(capsule.ptr(), reinterpret_cast<void*>(release));
    return capsule;
}

/// Calls `function` as each garbage collection starts, and as it stops.
[[maybe_unused]] void call_around_collections(void (*function)(bool is_starting)) {
    const py::object callback = make_callable([function](py::handle phase, py::handle) {
        function(PyUnicode_CompareWithASCIIString(phase.ptr(), "start") == 0);
    });
    import_module("gc").attr("callbacks").attr("append")(callback);
}

template <class T>
py::object own(std::unique_ptr<T> object) {
    py::object capsule = capsule_of(object.get(), [](void* owned) { delete static_cast<T*>(owned); });
    object.release();
    return capsule;
}

}  // namespace
}  // namespace autobind
