#pragma once

#include "autobind/features/python_source.ipp"

namespace autobind AUTOBIND_HIDDEN {

void def_pickle(py::handle cls, Names attributes, bool by_constructor) {
    static const py::handle globals = run_python(R"python(
import copyreg

def make_picklable(cls, names, by_constructor, bound_class):
    def __reduce__(self):
        # A derived C++ class has state that these attributes do not hold.
        if bound_class(self) is not cls:
            raise TypeError(f"cannot pickle {type(self).__name__!r} object")
        # A Python subclass may have a state of its own making.
        if any("__getstate__" in vars(each) for each in type(self).__mro__[:-1]):
            return copyreg.__newobj__, (type(self),), self.__getstate__()
        values = {name: getattr(cls, name).__get__(self) for name in names}
        return copyreg.__newobj__, (type(self),), (values, getattr(self, "__dict__", None))

    def __setstate__(self, state):
        values, own = state
        cls.__init__(self, **(values if by_constructor else {}))
        for name in () if by_constructor else values:
            getattr(cls, name).__set__(self, values[name])
        if own:
            self.__dict__.update(own)

    cls.__reduce__, cls.__setstate__ = __reduce__, __setstate__
)python");
    py::list names;
    for (const char* name : attributes) names.append(name);
    const py::object bound_class = make_callable([](py::handle self) { return borrow(checked_class_of(self).python); });
    globals["make_picklable"](cls, names, by_constructor, bound_class);
}

}  // namespace autobind
