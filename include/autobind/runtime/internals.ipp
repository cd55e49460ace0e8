// What the features use of the runtime, which may be compiled apart from them.
#pragma once

#include "autobind/runtime/deferred.ipp"

namespace autobind AUTOBIND_HIDDEN {

// classes.ipp
ClassInfo* class_shown_by(py::handle type);
ClassInfo* info_of(const std::type_info& type);
const ClassInfo& required_info(const std::type_info& type);
py::handle unwrap_exception(py::handle object);
const void* descend(const void* object, const ClassInfo*& info);
py::object wrap(const void* object, const ClassInfo* info, bool owned);
py::object wrap_shared(const void* object, const ClassInfo* info, const std::shared_ptr<void>& owner);

// define.ipp and scope.ipp
std::optional<std::size_t> position_of(const Overload& overload, std::string_view name);
void name_in_scope(py::handle type, py::handle scope, const char* name);
const ClassInfo& checked_class_of(py::handle self);

// lifetimes.ipp
py::tuple owners_of(py::handle values);
py::tuple needs_of(py::handle values);
std::vector<py::handle> possible_owners(py::handle wrapper);
bool is_part_of_another(py::handle wrapper);
py::handle kept_forever();
py::handle kept_by(py::handle wrapper);
void keep(py::handle nurse, const py::tuple& patients, bool stand_in = true);

/// Calls `visit` on a value or, if it is one of the containers that casters make, on its elements.
template <class Visit>
void for_each_element(py::handle value, const Visit& visit) {
    PyObject* object = value.ptr();
    if (PyList_Check(object) || PyTuple_Check(object) || PyAnySet_Check(object)) {
        std::vector<py::handle> elements;
        for (py::handle element : value) elements.push_back(element);
        for (py::handle element : elements) for_each_element(element, visit);
    } else if (PyDict_Check(object)) {
        PyObject *key = nullptr, *element = nullptr;
        for (Py_ssize_t position = 0; PyDict_Next(object, &position, &key, &element);) {
            for_each_element(key, visit);
            for_each_element(element, visit);
        }
    } else if (!value.is_none()) {
        visit(unwrap_exception(value));
    }
}

// links.ipp
py::handle given_to(py::handle wrapper);

/// A `std::function` field of the wrapper's object, to which Python assigned.
struct CallbackField {
    const void* address;
    ReadCallable read;
    /// Its callable, if no other `std::function` had that when this collection began.
    std::weak_ptr<SharedCallable> held;
    SharedCallable* callable;
};

/// An object apart from the wrapper, since a subclass's `__del__` would replace the wrapper's finalizer.
struct Links {
    PyObject_HEAD
    /// Null once it is gone, and for a class that another generator bound.
    PyObject* wrapper;
    /// A tuple of what the object came from, and a dict of what it was given to point at.
    PyObject *sources, *given;
    std::vector<CallbackField> callbacks;
    /// The pointer by which C++ shares a Python subclass, kept so that a `weak_ptr` does not expire early.
    std::shared_ptr<void> share;
    /// The collection for which the next two hold. C++ threads may change a use count at any time,
    /// and the collector must get the same answer in each of its passes.
    std::size_t decided_in;
    bool is_visible, shares_alone;
    bool was_unreachable;
};

inline Links& as_links(py::handle object) { return *reinterpret_cast<Links*>(object.ptr()); }

}  // namespace autobind
