#pragma once

#include "autobind/features/python_source.ipp"

namespace autobind AUTOBIND_HIDDEN {

py::handle take_instance(py::handle scope, const char* name) {
    py::object function = own_attribute(scope, name);
    if (PyObject_DelAttrString(scope.ptr(), name) != 0) throw py::error_already_set();
    return function.release();
}

void def_template(py::handle root, py::handle scope, const char* name, std::initializer_list<TemplateInstance> instances) {
    static const py::handle globals = run_python(R"python(
def bound(function, place):
    return function.__get__(*place) if place and hasattr(function, "__get__") else function

class Template:
    def __init__(self, name, prefix, instances, function, place=()):
        self.__name__, self._prefix, self._instances, self._function, self._place = name, prefix, instances, function, place
        self.__doc__ = bound(function, place).__doc__ if function else f"A class template: {self._choices()}."

    def _choices(self):
        return ", ".join(f"{self.__name__}[{keys.split()[0] if keys else repr(spelled)}]" for spelled, keys, _ in self._instances)

    def _text(self, key):
        if not isinstance(key, type):
            return repr(key)
        full = f"{key.__module__}.{key.__qualname__}"
        return key.__name__ if key.__module__ == "builtins" else full[len(self._prefix) :] if full.startswith(self._prefix) else full

    def __getitem__(self, key):
        wanted = ",".join(map(self._text, key if isinstance(key, tuple) else [key]))
        for spelled, keys, target in self._instances:
            if spelled.replace(" ", "") == key.replace(" ", "") if isinstance(key, str) else wanted in keys.split():
                return bound(target, self._place) if self._function else target
        raise TypeError(f"{self.__name__}[{wanted}] is not bound: there are {self._choices()}")

    def __call__(self, /, *args, **kwargs):
        if not self._function:
            raise TypeError(f"{self.__name__} is a template: call one of {self._choices()}")
        return bound(self._function, self._place)(*args, **kwargs)

    def __get__(self, *place):
        return Template(self.__name__, self._prefix, self._instances, self._function, place) if self._function else self

    def __instancecheck__(self, value):
        return isinstance(value, tuple(target for _, _, target in self._instances))

    def __repr__(self):
        return f"<template {self._choices()}>"

    __iter__ = None
)python");
    py::list all;
    for (const TemplateInstance& each : instances) all.append(py::make_tuple(each.spelled, each.keys, each.target));
    put(scope, name, py::object(globals["Template"](name, (text_of(root.attr("__name__")) + ".").c_str(), all, own_attribute(scope, name))));
}

}  // namespace autobind
