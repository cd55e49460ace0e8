// The part of the casters that is not a template.
#pragma once

#include "autobind/backend/wrappers.ipp"

namespace autobind AUTOBIND_HIDDEN {

void set_python_error() noexcept { guarded([]() -> PyObject* { throw; }); }

void* load_object(py::handle source, const std::type_info& type, py::detail::cleanup_list* temporaries) {
    const ClassInfo& info = required_info(type);
    if (void* object = address_as(unwrap_exception(source), info)) return object;
    py::object converted = temporaries ? convert_implicitly(source, info) : py::object();
    if (!converted) return nullptr;
    temporaries->append(converted.inc_ref().ptr());
    return address_as(converted, info);
}

py::object wrap_new(void* object, const std::type_info& type) { return wrap(object, &required_info(type), true); }

py::object wrap_borrowed(const void* object, const std::type_info& type, py::handle source) {
    py::object wrapper = wrap(object, &required_info(type), false);
    if (source) tie(wrapper, source, false);
    return wrapper;
}

py::object wrap_released(const void* object, const std::type_info& type) {
    if (!object) return py::none();
    const ClassInfo* info = &required_info(type);
    object = descend(object, info);
    py::object wrapper = existing_wrapper(object, *info);
    if (!wrapper) return new_wrapper(const_cast<void*>(object), *info, true, nullptr);
    start_owning(wrapper);
    return wrapper;
}

py::object wrap_shared(const void* object, const std::type_info& type, const std::shared_ptr<void>& owner) {
    return object ? wrap_shared(object, &required_info(type), owner) : py::none();
}

std::shared_ptr<void> share_object(py::handle source) {
    const py::handle wrapper = unwrap_exception(source);
    const Instance& instance = instance_of(wrapper);
    if (instance.is_borrowed || instance.is_disowned) throw py::value_error("a shared_ptr cannot share this object, which Python does not own");
    if (!instance.subclass) {
        std::shared_ptr<void> owner = owner_of(wrapper);
        // Without one, it is of a class that is never deleted.
        return owner ? owner : std::shared_ptr<void>(instance.object, Deleter{});
    }
    // C++ holds the wrapper, which has the overrides and owns the object.
    std::shared_ptr<void> owner = instance.subclass->autobind_link.shared.lock();
    if (!owner) instance.subclass->autobind_link.shared = owner = new_owner(*instance.info, {instance.object, nullptr, wrapper.inc_ref().ptr()});
    return owner;
}

bool can_take_object(py::handle source) {
    const py::handle wrapper = unwrap_exception(source);
    const Instance& instance = instance_of(wrapper);
    return instance.object && !instance.is_disowned && (instance.deletes || deleter_of(instance)) && can_give_away(wrapper);
}

void take_object(py::handle source) {
    if (!can_take_object(source)) throw py::value_error("this object cannot be disowned for a unique_ptr: Python is not its only owner");
    const py::handle wrapper = unwrap_exception(source);
    stop_owning(wrapper);
    if (has_trampoline(wrapper)) return;
    detach(instance_of(wrapper));
    delete std::exchange(instance_of(wrapper).owner, nullptr);
}

py::object as_integer(py::handle source, bool convert) {
    PyObject* given = source.ptr();
    if (PyLong_CheckExact(given) || PyFloat_Check(given)) return {};
    PyObject* integer = PyIndex_Check(given) ? PyNumber_Index(given) : convert && PyNumber_Check(given) ? PyNumber_Long(given) : nullptr;
    if (!integer) PyErr_Clear();
    return py::steal(integer);
}

bool load_bool(py::handle source, bool convert, bool& value) {
    value = source.ptr() == Py_True;
    if (value || source.ptr() == Py_False) return true;
    // NumPy's bool needs no conversion.
    const bool is_number = PyNumber_Check(source.ptr());
    if (!convert && !(is_number && !PyIndex_Check(source.ptr()) && name_of(type_of(source)).rfind("bool", 0) == 0)) return false;
    const int truth = is_number || py::hasattr(source, "__bool__") ? PyObject_IsTrue(source.ptr()) : -1;
    if (truth < 0) PyErr_Clear();
    value = truth == 1;
    return truth >= 0;
}

bool load_units(py::handle source, std::size_t width, py::object& keeper, std::string_view& units) {
    Py_ssize_t size = 0;
    const char* bytes = nullptr;
    if (PyUnicode_Check(source.ptr()) && width == 1) {
        bytes = encode_text(source.ptr(), &size);
    } else if (PyUnicode_Check(source.ptr())) {
        keeper = py::steal(width == 2 ? PyUnicode_AsUTF16String(source.ptr()) : PyUnicode_AsUTF32String(source.ptr()));
        // They start with a byte order mark.
        if (keeper) bytes = PyBytes_AsString(keeper.ptr()) + width, size = PyBytes_Size(keeper.ptr()) - static_cast<Py_ssize_t>(width);
    } else if (width == 1 && PyBytes_Check(source.ptr())) {
        bytes = PyBytes_AsString(source.ptr()), size = PyBytes_Size(source.ptr());
    } else if (width == 1 && PyByteArray_Check(source.ptr())) {
        bytes = PyByteArray_AsString(source.ptr()), size = PyByteArray_Size(source.ptr());
    }
    if (!bytes) PyErr_Clear();
    units = {bytes, static_cast<std::size_t>(size)};
    return bytes;
}

py::object text_from_units(const void* units, std::size_t count, std::size_t width) {
    const auto* bytes = static_cast<const char*>(units);
    const auto size = static_cast<Py_ssize_t>(count * width);
    int order = PY_LITTLE_ENDIAN ? -1 : 1;
    if (width == 1) return py::steal(decode_text(bytes, size));
    return py::steal((width == 2 ? PyUnicode_DecodeUTF16 : PyUnicode_DecodeUTF32)(bytes, size, nullptr, &order));
}

TemporaryList::~TemporaryList() { release(); }

py::handle TemporaryList::as_array(py::handle source) {
    if (!PyList_Check(source.ptr()) && !PyTuple_Check(source.ptr())) return source;
    try {
        const py::handle array = py::object(import_module("numpy").attr("asarray")(source)).release();
        append(array.ptr());
        return array;
    } catch (const py::python_error&) {
        return source;
    }
}

void make_read_only(py::handle array) { array.attr("flags").attr("writeable") = false; }

}  // namespace autobind
