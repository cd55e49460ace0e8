// Reads values from Python and hands them back, following the descriptions in descriptions.hpp.
#pragma once

#include "autobind/runtime/classes.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

bool load_text(py::handle source, bool convert, void*& text) {
    Py_ssize_t size = 0;
    const char* bytes = nullptr;
    if (PyUnicode_Check(source.ptr())) {
        bytes = encode_text(source.ptr(), &size);
        if (!bytes) PyErr_Clear();
    } else if (PyBytes_Check(source.ptr())) {
        bytes = PyBytes_AsString(source.ptr());
        size = PyBytes_Size(source.ptr());
    }
    text = const_cast<char*>(bytes);
    // A std::string overload, if there is one, gets the text that a terminator would cut short.
    return bytes && (convert || std::strlen(bytes) == static_cast<std::size_t>(size));
}

/// An aggregate from a tuple, a list or a row of an array.
py::object convert_items(py::handle source, const ClassInfo& info) {
    PyObject* const given = source.ptr();
    const bool is_array = PySequence_Check(given) && PyObject_CheckBuffer(given) && !PyBytes_Check(given) && !PyByteArray_Check(given);
    if (classes().refuses_tuples || !(PyTuple_Check(given) || PyList_Check(given) || is_array)) return {};
    const bool fits = PySequence_Size(given) == static_cast<Py_ssize_t>(info.items);
    const auto items = py::reinterpret_steal<py::object>(fits ? PySequence_Tuple(given) : nullptr);
    auto made = py::reinterpret_steal<py::object>(items ? PyObject_CallObject(info.python.ptr(), items.ptr()) : nullptr);
    if (!made) PyErr_Clear();
    return made;
}

/// A new object of the class, if one of its implicit conversions takes `source`.
py::object convert_implicitly(py::handle source, const ClassInfo& info) {
    if (source.is_none()) return {};
    for (const Conversion& conversion : info.conversions) {
        if (Slot().load(*conversion.input, source, false)) return construct_with(conversion.constructor, info, source);
    }
    return info.items > 0 ? convert_items(source, info) : py::object();
}

/// Casters know only the wrappers of exceptions, in smart pointers and containers.
py::object with_exceptions_shown(py::object value) {
    if (is_wrapper(value)) {
        const ClassInfo* info = class_of(value);
        return info && info->exception ? new_exception(*info, value) : value;
    }
    // These are new, so they may be changed in place.
    if (PyList_CheckExact(value.ptr())) {
        for (Py_ssize_t i = 0; i < PyList_Size(value.ptr()); ++i) {
            PyList_SetItem(value.ptr(), i, with_exceptions_shown(borrow(PyList_GetItem(value.ptr(), i))).release().ptr());
        }
    } else if (PyTuple_CheckExact(value.ptr())) {
        return py::tuple(with_exceptions_shown(py::list(value)));
    } else if (PyDict_CheckExact(value.ptr())) {
        for (const auto& [key, item] : py::reinterpret_borrow<py::dict>(value)) value[key] = with_exceptions_shown(borrow(item));
    }
    return value;
}

/// Its sequences as lists. A NumPy array makes a new string for each item that is read, which nothing would hold.
py::object with_lasting_items(py::handle source) {
    if (!PySequence_Check(source.ptr()) || PyUnicode_Check(source.ptr()) || PyBytes_Check(source.ptr()) || is_wrapper(source)) return borrow(source);
    py::list items;
    for (py::handle item : source) items.append(with_lasting_items(item));
    return items;
}

/// NumPy would drop it with only a warning.
bool has_imaginary_part(py::handle source) {
    if (is_wrapper(source) || PySequence_Check(source.ptr()) || !PyObject_HasAttrString(source.ptr(), "__complex__")) return false;
    const auto number = py::reinterpret_steal<py::object>(PyObject_CallMethod(source.ptr(), "__complex__", nullptr));
    if (!number) PyErr_Clear();
    return number && PyComplex_Check(number.ptr()) && PyComplex_ImagAsDouble(number.ptr()) != 0;
}

py::object finish_result(py::handle result) {
    if (!result && !PyErr_Occurred()) throw py::type_error("the result cannot be converted to a Python object");
    return classes().has_exceptions ? with_exceptions_shown(steal(result.ptr())) : steal(result.ptr());
}

py::object convert_result(const Output& output, const ClassInfo* info, void* storage, py::handle view_owner) {
    if (output.kind == Kind::none) return py::none();
    void* value = storage;
    if (output.size == 0) std::memcpy(&value, storage, sizeof value);
    if (!output.cast) return wrap(value, info ? info : &required_info(*output.name.types[0]), output.kind == Kind::value);
    if (!value) return py::none();
    const std::unique_ptr<void, void (*)(void*)> stored(output.destroy ? value : nullptr, output.destroy);
    return finish_result(output.cast(value, view_owner));
}

}  // namespace

// A caster may take None, or anything else with a truth value, as a bool.
bool may_convert_to_bool(py::handle source, bool convert) {
    return convert && (PyIndex_Check(source.ptr()) || PyFloat_Check(source.ptr()) || is_wrapper(source));
}

// A caster may truncate a numpy.float32 or a Decimal.
bool may_convert_to_integer(py::handle source, bool convert) { return convert && is_wrapper(source); }

// Any number matches in the first pass, since the plan puts the overloads for integers first.
bool may_convert_to_float(py::handle source, bool convert) {
    if (PyFloat_Check(source.ptr()) || PyLong_Check(source.ptr())) return true;
    if (convert) return !has_imaginary_part(source);
    return PyObject_HasAttrString(type_of(source).ptr(), "__float__") && !is_wrapper(source) && !PySequence_Check(source.ptr()) &&
           !PyObject_HasAttrString(source.ptr(), "__complex__");
}

bool is_fractional(py::handle source) {
    return !PyIndex_Check(source.ptr()) && PyNumber_Check(source.ptr()) && !is_wrapper(source) && !PySequence_Check(source.ptr());
}

bool any_item(py::handle source, std::initializer_list<Check> checks) {
    const bool is_dict = PyDict_Check(source.ptr());
    if (PyBytes_Check(source.ptr()) || PyByteArray_Check(source.ptr())) return false;
    // An iterator could not be read again.
    if (!is_dict && !PyAnySet_Check(source.ptr()) && !PySequence_Check(source.ptr())) return false;
    const auto items = py::reinterpret_steal<py::object>(is_dict ? PyDict_Items(source.ptr()) : PySequence_List(source.ptr()));
    if (!items) return PyErr_Clear(), false;
    std::size_t position = 0;
    for (py::handle item : items) {
        if (checks.begin()[position++ % checks.size()](item)) return true;
    }
    return false;
}

bool is_one_character(py::handle source) {
    if (PyBytes_Check(source.ptr())) return PyBytes_Size(source.ptr()) == 1;
    return PyUnicode_Check(source.ptr()) && PyUnicode_GetLength(source.ptr()) == 1;
}

void* Storage::reserve(std::size_t size, std::size_t align) {
    if (size <= sizeof inside_ && align <= alignof(std::max_align_t)) return inside_;
    std::size_t room = size + align;
    void* start = outside_ = ::operator new(room);
    return std::align(align, size, start, room);
}

Slot::~Slot() {
    if (destroy_) destroy_(loaded);
}

bool Slot::load(const Input& input, py::handle source, bool convert, const ClassInfo* info) {
    object = borrow(source);
    if (source.is_none() && input.nullable) return true;
    if (input.kind == Kind::text) return load_text(source, convert, loaded);
    if (!input.load) return load_bound(input, info ? *info : required_info(*input.name.types[0]), convert);
    if (input.holds_views) source = object = with_lasting_items(source);
    loaded = storage_.reserve(input.size, input.align);
    destroy_ = input.destroy;
    try {
        return input.load(loaded, input.kind == Kind::smart ? unwrap_exception(source) : source, convert || source.is_none());
    } catch (const NoneAsObject&) {
        return false;
    }
}

bool Slot::load_bound(const Input& input, const ClassInfo& info, bool convert) {
    if (PyExceptionInstance_Check(object.ptr())) object = borrow(unwrap_exception(object));
    loaded = address_as(object, info);
    if (!loaded && convert && input.kind == Kind::value) {
        py::object converted = convert_implicitly(object, info);
        if (!converted) return false;
        object = std::move(converted);
        loaded = address_as(object, info);
    }
    if (loaded && has_trampoline(object)) shared_ = share_subclass(object);
    return loaded != nullptr;
}

py::object to_python(const Output& output, void* storage, py::handle view_owner) {
    return convert_result(output, nullptr, storage, view_owner);
}

}  // namespace autobind
