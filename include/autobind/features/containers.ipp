#pragma once

#include "autobind/features/buffers.ipp"
#include "autobind/features/ownership.ipp"
#include "autobind/features/python_source.ipp"

namespace autobind AUTOBIND_HIDDEN {

void def_container(py::handle cls, const char* family) {
    static const py::handle globals = run_python(R"python(
import sys
from collections import abc

class sequence:
    def __iter__(self):
        if hasattr(self, "_all"):
            yield from self._all()
            return
        index = 0
        while index < len(self):
            yield self[index]
            index += 1
    def __eq__(self, other):
        if not isinstance(other, (type(self), list, tuple)):
            return NotImplemented
        return list(self) == list(other)
    def __contains__(self, value):
        return any(item is value or item == value for item in self)
    def __reversed__(self):
        return reversed(list(self))
    def __repr__(self):
        return f"{type(self).__name__}({list(self)!r})"
    def index(self, value, start=0, stop=sys.maxsize, /):
        return list(self).index(value, start, stop)
    def count(self, value, /):
        return list(self).count(value)

class resizable:
    def extend(self, values, /):
        self[len(self):] = values if isinstance(values, abc.Sequence) else list(values)
    def __iadd__(self, values):
        self.extend(values)
        return self
    def remove(self, value, /):
        del self[self.index(value)]
    def reverse(self):
        self[:] = self[::-1]

class keyed:
    def __iter__(self):
        return iter(self._keys())
    def __contains__(self, key):
        try:
            return self._has(key)
        except TypeError:
            return False

class set:
    __eq__, __le__, __lt__, __ge__, __gt__ = (getattr(abc.Set, f"__{name}__") for name in "eq le lt ge gt".split())
    def isdisjoint(self, other, /):
        return abc.Set.isdisjoint(self, other)
    def remove(self, value, /):
        abc.MutableSet.remove(self, value)
    def __repr__(self):
        return f"{type(self).__name__}({list(self)!r})"

class map:
    __eq__, keys, values, items = abc.Mapping.__eq__, abc.Mapping.keys, abc.Mapping.values, abc.Mapping.items
    update = abc.MutableMapping.update
    def get(self, key, /, *default):
        return self[key] if key in self else next(iter(default), None)
    def setdefault(self, key, default=None, /):
        if key not in self:
            self[key] = default
        return self[key]
    def pop(self, key, /, *default):
        return default[0] if default and key not in self else self._take(key)
    def __repr__(self):
        return f"{type(self).__name__}({{{', '.join(f'{key!r}: {value!r}' for key, value in self.items())}}})"

class any_container:
    def __reduce__(self):
        return type(self), ((dict if isinstance(self, abc.Mapping) else list)(self),)

def complete(cls, family):
    grows = hasattr(cls, "insert")
    protocol, parts = {
        "sequence": (abc.MutableSequence, [sequence, resizable]) if grows else (abc.Sequence, [sequence]),
        "set": (abc.MutableSet, [keyed, set]),
        "map": (abc.MutableMapping, [keyed, map]),
    }[family]
    for part in [any_container, *parts]:
        for name, member in vars(part).items():
            if callable(member) or name == "__hash__":
                setattr(cls, name, member)
    protocol.register(cls)
)python");
    globals["complete"](cls, family);
}

py::memoryview view_of(const void* container, const std::type_info& type, bool read_only) {
    const py::object view = steal(PyMemoryView_FromObject(wrap(container, &required_info(type), false).ptr()));
    return py::reinterpret_borrow<py::memoryview>(read_only ? py::object(view.attr("toreadonly")()) : view);
}

}  // namespace autobind
