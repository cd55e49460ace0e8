#pragma once

#include "autobind/runtime/internals.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

py::handle status_errors() {
    static const py::handle by_name = py::dict().release();
    return by_name;
}

}  // namespace

void def_status_error(py::handle module, const char* name, bool is_builtin) {
    py::object type = is_builtin ? builtin(name) : py::object();
    if (!is_builtin) {
        type = make_subclass(name, PyExc_RuntimeError);
        name_in_scope(type, module, name);
        type.attr("__doc__") = "A function has failed. `code` is the status that it returned.";
        type.attr("code") = 0;
        put(module, name, type);
    }
    status_errors()[name] = type;
}

void fail_with_status(const char* exception, long long code, const std::string& message) {
    // What a callback has raised is why the call failed.
    raise_deferred_error();
    const py::object type = status_errors()[exception];
    const py::object error = type(steal(PyUnicode_DecodeUTF8(message.data(), static_cast<Py_ssize_t>(message.size()), "replace")));
    error.attr("code") = code;
    PyErr_SetObject(type.ptr(), error.ptr());
    throw py::error_already_set();
}

}  // namespace autobind
