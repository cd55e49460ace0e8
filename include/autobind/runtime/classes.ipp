// Finds bound classes, and the wrapper of a C++ object.
#pragma once

#include "autobind/runtime/internals.ipp"

namespace autobind AUTOBIND_HIDDEN {

OwnTypes& own_types() {
    static OwnTypes* const table = new OwnTypes;
    return *table;
}

/// Null for any other type, such as a Python subclass.
ClassInfo* class_shown_by(py::handle type) {
    const auto found = classes().by_type.find(type.ptr());
    return found == classes().by_type.end() ? nullptr : found->second;
}

ClassInfo* info_of(const std::type_info& type) {
    const auto found = own_types().classes.find(&type);
    return found == own_types().classes.end() ? find_class(type) : found->second;
}

const ClassInfo& required_info(const std::type_info& type) {
    const ClassInfo* info = info_of(type);
    if (!info) throw py::type_error("no Python class for " + cpp_name(type));
    return *info;
}

bool derives_from(const ClassInfo& derived, const ClassInfo& base) {
    if (&derived == &base) return true;
    for (const auto& each : derived.bases) {
        if (derives_from(*each.first, base)) return true;
    }
    return false;
}

constexpr const char* wrapper_attribute = "_cpp";

/// An exception object carries the wrapper of its C++ object. Anything else stands for itself.
py::handle unwrap_exception(py::handle object) {
    if (!PyExceptionInstance_Check(object.ptr())) return object;
    const py::object wrapper = py::getattr(object, wrapper_attribute, py::none());
    return wrapper.is_none() ? object : py::handle(wrapper);
}

const void* descend(const void* object, const ClassInfo*& info) {
    if (!object || !info->complete) return object;
    const std::type_info* dynamic = nullptr;
    const void* whole = info->complete(object, dynamic);
    if (dynamic == info->type) return object;
    const ClassInfo* exact = info_of(*dynamic);
    if (exact && derives_from(*exact, *info)) {
        info = exact;
        return whole;
    }
    for (const auto& [derived, downcast] : info->derived) {
        if (const void* part = downcast(const_cast<void*>(object))) {
            info = derived;
            return descend(part, info);
        }
    }
    return object;
}

py::object message_of(const ClassInfo& info, py::handle wrapper) {
    for (py::handle type : mro_of(info.python)) {
        const ClassInfo* base = class_shown_by(type);
        if (base && base->message) return base->message(wrapper);
    }
    const char* what = info.what ? info.what(address_as(wrapper, info)) : nullptr;
    if (!what) what = "";
    return steal(PyUnicode_DecodeUTF8(what, static_cast<Py_ssize_t>(std::strlen(what)), "replace"));
}

py::object new_exception(const ClassInfo& info, py::handle wrapper) {
    py::object exception = info.exception.attr("__new__")(info.exception, message_of(info, wrapper));
    exception.attr(wrapper_attribute) = wrapper;
    return exception;
}

/// `owned` is for a new object. A wrapper that is still registered at its address would be stale.
py::object wrap(const void* object, const ClassInfo* info, bool owned) {
    if (!object) return py::none();
    py::object wrapper;
    if (!owned) {
        object = descend(object, info);
        wrapper = existing_wrapper(object, *info);
        if (wrapper && info->hold_again) info->hold_again(wrapper, nullptr);
    }
    if (!wrapper) wrapper = new_wrapper(const_cast<void*>(object), *info, owned, nullptr);
    return info->exception ? new_exception(*info, wrapper) : wrapper;
}

/// The wrapper of an object that `owner` keeps alive.
py::object wrap_shared(const void* object, const ClassInfo* info, const std::shared_ptr<void>& owner) {
    object = descend(object, info);
    py::object wrapper = existing_wrapper(object, *info);
    if (!wrapper) {
        const std::shared_ptr<void> shared(owner, const_cast<void*>(object));
        return new_wrapper(shared.get(), *info, true, &shared);
    }
    if (info->hold_again) info->hold_again(wrapper, &owner);
    if (is_borrowed(wrapper)) share_ownership(wrapper, {owner, const_cast<char*>(extent_of(wrapper).begin)});
    return wrapper;
}

std::string cpp_name(const std::type_info& type) {
    const std::unique_ptr<char, void (*)(void*)> name(abi::__cxa_demangle(type.name(), nullptr, nullptr, nullptr), &std::free);
    return name ? name.get() : type.name();
}

void* bound_address(py::handle wrapper, const std::type_info& type) {
    const ClassInfo& info = required_info(type);
    void* address = address_as(unwrap_exception(wrapper), info);
    if (!address) throw py::type_error("expected a " + name_of(info.python));
    return address;
}

py::handle class_scope(const std::type_info& type) {
    const ClassInfo* info = info_of(type);
    return info ? info->python : enum_type(type);
}

py::handle python_type(const std::type_info& type) {
    const ClassInfo* info = info_of(type);
    if (!info) return enum_type(type);
    return info->exception ? info->exception : info->python;
}

}  // namespace autobind
