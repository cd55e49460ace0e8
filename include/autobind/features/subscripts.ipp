#pragma once

#include "autobind/features/python_source.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// Compiled on first use, since that would take a fifth of a small module's import.
py::object template_method(const char* name) {
    static const py::handle globals = run_python(R"python(
def bound(function, place):
    return function.__get__(*place) if place and hasattr(function, "__get__") else function

def choices(self):
    return ", ".join(f"{self.__name__}[{keys.split()[0] if keys else repr(spelled)}]" for spelled, keys, _ in self._instances)

def text(key, prefix):
    if not isinstance(key, type):
        return repr(key)
    full = f"{key.__module__}.{key.__qualname__}"
    return key.__name__ if key.__module__ == "builtins" else full[len(prefix) :] if full.startswith(prefix) else full

def doc(self):
    return bound(self._function, self._place).__doc__ if self._function else f"A class template: {choices(self)}."

def __getitem__(self, key):
    wanted = ",".join(text(each, self._prefix) for each in (key if isinstance(key, tuple) else [key]))
    for spelled, keys, target in self._instances:
        if spelled.replace(" ", "") == key.replace(" ", "") if isinstance(key, str) else wanted in keys.split():
            return bound(target, self._place) if self._function else target
    raise TypeError(f"{self.__name__}[{wanted}] is not bound: there are {choices(self)}")

def __call__(self, /, *args, **kwargs):
    if not self._function:
        raise TypeError(f"{self.__name__} is a template: call one of {choices(self)}")
    return bound(self._function, self._place)(*args, **kwargs)

def __get__(self, *place):
    if not self._function:
        return self
    placed = type(self)()
    vars(placed).update(vars(self), _place=place)
    return placed

def __instancecheck__(self, value):
    return isinstance(value, tuple(target for _, _, target in self._instances))

def __repr__(self):
    return f"<template {choices(self)}>"
)python");
    return globals[name];
}

/// It gives way to the Python function in its first call, and so must never be freed.
py::object stand_in_for(const char* name) {
    return make_method(name, [name](py::handle self, py::args arguments, py::kwargs keywords) {
        put(type_of(self), name, template_method(name));
        return steal(PyObject_Call(py::object(self.attr(name)).ptr(), arguments.ptr(), keywords.ptr()));
    });
}

py::handle make_template_class() {
    py::dict members;
    members["__module__"] = "autobind";
    members["__iter__"] = py::none();
    members["__doc__"] = handle_of(&PyProperty_Type)(make_callable([](py::handle self) -> py::object { return template_method("doc")(self); }));
    members["_place"] = py::tuple();
    for (const char* name : {"__getitem__", "__call__", "__get__", "__instancecheck__", "__repr__"}) members[name] = stand_in_for(name).release();
    return handle_of(&PyType_Type)("Template", py::tuple(), members).release();
}

}  // namespace

py::handle take_instance(py::handle scope, const char* name) {
    py::object function = own_attribute(scope, name);
    if (PyObject_DelAttrString(scope.ptr(), name) != 0) throw py::error_already_set();
    return function.release();
}

void def_template(py::handle root, py::handle scope, const char* name, std::initializer_list<TemplateInstance> instances) {
    static const py::handle type = make_template_class();
    py::list all;
    for (const TemplateInstance& each : instances) all.append(py::make_tuple(each.spelled, each.keys, each.target));
    const py::object made = type();
    made.attr("__name__") = name;
    made.attr("_prefix") = (text_of(root.attr("__name__")) + ".").c_str();
    made.attr("_instances") = all;
    made.attr("_function") = own_attribute(scope, name);
    put(scope, name, made);
}

}  // namespace autobind
