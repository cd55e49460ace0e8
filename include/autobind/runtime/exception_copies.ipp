// Lets an exception cross to another process, as a pool's worker must send it.
//
// Its C++ object cannot go along. The copy has the class, the message and the values of the fields.
#pragma once

#include "autobind/runtime/scope.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

constexpr const char* copied_fields = "_fields";

/// Null if `make` raises, or makes what cannot be pickled.
template <class Make>
py::object if_picklable(const Make& make) {
    try {
        py::object value = make();
        import_module("pickle").attr("dumps")(value);
        return value;
    } catch (const py::error_already_set&) {
        return {};
    }
}

py::object reduce_exception(py::handle self) {
    const py::object state = self.attr("__dict__").attr("copy")();
    const py::object wrapper = state.attr("get")(wrapper_attribute);
    if (!wrapper.is_none() && !if_picklable([&] { return wrapper; })) {
        py::dict fields;
        for (py::handle name : builtin("dir")(type_of(self))) {
            if (!PyObject_TypeCheck(py::getattr(type_of(self), name).ptr(), &PyProperty_Type)) continue;
            if (const py::object value = if_picklable([&] { return py::getattr(self, name); })) fields[name] = value;
        }
        state.attr("pop")(wrapper_attribute);
        state[copied_fields] = fields;
    }
    // Its constructor may take other arguments than the message.
    const py::object arguments = py::object(py::make_tuple(type_of(self))) + py::object(self.attr("args"));
    return py::make_tuple(import_module("copyreg").attr("__newobj__"), arguments, state);
}

py::object copy_exception(py::handle self) {
    const py::object arguments = py::object(py::make_tuple(type_of(self))) + py::object(self.attr("args"));
    py::object copy = steal(PyObject_Call(py::object(type_of(self).attr("__new__")).ptr(), arguments.ptr(), nullptr));
    copy.attr("__dict__").attr("update")(self.attr("__dict__"));
    return copy;
}

/// The same property, which reads a copy's value where there is no C++ object.
py::object with_copied_value(py::handle name, py::handle property) {
    const py::object get = make_callable([name = borrow(name), property](py::handle self) -> py::object {
        const py::object fields = py::getattr(self, copied_fields, py::none());
        if (!fields.is_none() && PySequence_Contains(fields.ptr(), name.ptr()) == 1) return fields[name];
        return property.attr("__get__")(self);
    });
    return handle_of(&PyProperty_Type)(get, property.attr("fset"), py::none(), property.attr("__doc__"));
}

void allow_copies(py::handle exception) {
    static const py::handle reduce = make_method("__reduce__", &reduce_exception).release();
    static const py::handle copy = make_method("__copy__", &copy_exception).release();
    if (!own_attribute(exception, "__reduce__").is_none()) return;
    put(exception, "__reduce__", reduce);
    if (own_attribute(exception, "__copy__").is_none()) put(exception, "__copy__", copy);
}

}  // namespace
}  // namespace autobind
