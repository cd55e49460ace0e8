// What `repr` shows of an object.
#pragma once

#include "autobind/runtime/scope.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// A debugger asks for it of any object: one that is gone, or that contains itself.
template <py::object (*show)(py::handle self)>
py::object safe_repr(py::handle self) {
    const int entered = Py_ReprEnter(self.ptr());
    if (entered != 0) return entered > 0 ? py::str("...") : throw py::error_already_set();
    const auto leave = at_exit(self.ptr(), [self] { Py_ReprLeave(self.ptr()); });
    try {
        if (py::object text = show(self)) return text;
    } catch (const py::error_already_set&) {
        // Python's own form will do.
    }
    return handle_of(&PyBaseObject_Type).attr("__repr__")(self);
}

py::object show_record(py::handle self) {
    const ClassInfo& info = checked_class_of(self);
    // A class that only derives from an aggregate has more to it.
    if (!info.is_record) return {};
    py::list parts;
    for (const char* name : info.shown) parts.append(steal(PyUnicode_FromFormat("%s=%R", name, py::object(self.attr(name)).ptr())));
    if (info.has_more) parts.append(py::str("..."));
    const py::object name = type_of(self).attr("__name__"), inside = py::str(", ").attr("join")(parts);
    return steal(PyUnicode_FromFormat("%S(%S)", name.ptr(), inside.ptr()));
}

py::object show_printed(py::handle self) {
    const py::object name = type_of(self).attr("__name__"), text = steal(PyObject_Str(self.ptr())).attr("strip")();
    return steal(PyUnicode_FromFormat("<%S %S>", name.ptr(), text.ptr()));
}

}  // namespace

void Scope::def_record(Names attributes, bool has_more, std::size_t items) {
    static const py::handle repr = make_method("__repr__", &safe_repr<&show_record>).release();
    ClassInfo& info = *class_shown_by(scope_);
    info.is_record = true;
    info.shown = attributes;
    info.has_more = has_more;
    info.items = items;
    if (items > 0 && info.conversions.empty()) allow_conversions(info);
    put(scope_, "__repr__", repr);
}

void Scope::def_printable() {
    static const py::handle repr = make_method("__repr__", &safe_repr<&show_printed>).release();
    put(scope_, "__repr__", repr);
}

}  // namespace autobind
