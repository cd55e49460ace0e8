#pragma once

#include "autobind/features/python_source.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

py::object getter_that_writes_through(py::handle get, py::handle set) {
    static const py::handle globals = run_python(R"(
class Array(list):
    __slots__ = ("_owner", "_get", "_set", "_path")

    def __init__(self, items, owner, get, set, path=()):
        super().__init__(
            Array(item, owner, get, set, (*path, index)) if type(item) is list else item
            for index, item in enumerate(items)
        )
        self._owner, self._get, self._set, self._path = owner, get, set, path

    def __setitem__(self, key, value):
        value = list(value) if isinstance(key, slice) else value
        # Read afresh, since other elements may have changed.
        whole = row = self._get(self._owner)
        for index in self._path:
            row = row[index]
        row[key] = value
        self._set(self._owner, whole)
        super().__setitem__(key, value)

    def __reduce_ex__(self, protocol):
        return list, (list(self),)

def getter(get, set):
    return lambda owner: Array(get(owner), owner, get, set)
)");
    return globals["getter"](get, set);
}

}  // namespace

void apply(const writes_through&, Overload& overload) { overload.wrap_getter = &getter_that_writes_through; }

}  // namespace autobind
