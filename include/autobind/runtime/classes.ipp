// The table of bound classes, and finding the wrapper of a C++ object.
#pragma once

#include <map>
#include <unordered_map>

#include "autobind/autobind.hpp"

namespace autobind AUTOBIND_HIDDEN {

using BoundType = py::detail::type_info;

struct Conversion {
    const Input* input;
    py::handle constructor;
};

struct ClassInfo : ClassTraits {
    BoundType* bound = nullptr;
    std::vector<std::pair<const ClassInfo*, Cast>> derived;
    std::vector<Conversion> conversions;
    py::handle exception;
    /// Gives the message of an exception, in place of `what`.
    py::handle message;
    /// Makes the user's own smart pointer.
    py::smart_holder (*hold_custom)(void* object, bool owned) = nullptr;
    /// A `DescribeBuffer`, for a class that offers its memory.
    const void* buffer = nullptr;
};

/// Set while Python calls a virtual method of its own subclass's object. The method was either
/// reached through super() or is not overridden, so the trampoline must run the C++ body, once.
struct DirectCall {
    PyObject* self = nullptr;
    const char* name = nullptr;
};

/// The memory of one C++ object.
struct Extent {
    const char* begin = nullptr;
    std::size_t size = 0;
};

/// Follows wrappers and objects, once a module with ownership rules is loaded: see ownership.ipp.
struct Tracker {
    virtual void borrowed(py::handle wrapper) = 0;
    virtual void tied(py::handle wrapper, py::handle sources) = 0;
    virtual void destroyed(Extent object) = 0;
    /// A unique_ptr took the object away.
    virtual void moved(Extent object) = 0;
    /// C++ is deleting the object of a Python subclass.
    virtual void dying(py::handle wrapper) = 0;

protected:
    ~Tracker() = default;
};

/// Shared by all modules in the process, so that each can use the others' classes.
struct Classes {
    /// Bases come before the classes derived from them.
    std::vector<ClassInfo*> in_order;
    bool has_exceptions = false, has_sharing = false;
    std::unordered_map<const BoundType*, ClassInfo*> by_type;
    DirectCall& (*direct_call)() = []() -> DirectCall& {
        thread_local DirectCall call;
        return call;
    };
    Tracker* tracker = nullptr;
    /// How many buffers show the object at each address.
    std::map<const char*, std::size_t> exports;
};

namespace {

/// Never destroyed: wrappers may outlive static destructors.
Classes& classes() {
    static Classes& table = py::get_or_create_shared_data<Classes>("autobind_" AUTOBIND_RUNTIME_VERSION);
    return table;
}

/// This module's own types, by the address of a type_info. That is quicker than pybind11's look-up by name.
struct OwnTypes {
    std::vector<ClassInfo*> in_order;
    std::unordered_map<const std::type_info*, ClassInfo*> classes;
    std::unordered_map<std::type_index, py::handle> enums;
};

OwnTypes& own_types() {
    static OwnTypes* const table = new OwnTypes;
    return *table;
}

ClassInfo* info_of(const BoundType* bound) {
    const auto found = classes().by_type.find(bound);
    return found == classes().by_type.end() ? nullptr : found->second;
}

ClassInfo* info_of(const std::type_info& type) {
    const auto found = own_types().classes.find(&type);
    return found == own_types().classes.end() ? info_of(py::detail::get_type_info(type)) : found->second;
}

py::object steal(PyObject* object) {
    if (!object) throw py::error_already_set();
    return py::reinterpret_steal<py::object>(object);
}

py::object borrow(py::handle object) { return py::reinterpret_borrow<py::object>(object); }

py::handle handle_of(PyTypeObject* type) { return reinterpret_cast<PyObject*>(type); }

bool is_wrapper(py::handle object) {
    static auto* const base = reinterpret_cast<PyTypeObject*>(py::detail::get_internals().instance_base);
    return PyObject_TypeCheck(object.ptr(), base);
}

py::detail::instance* instance_of(py::handle wrapper) { return reinterpret_cast<py::detail::instance*>(wrapper.ptr()); }

/// The most derived bound class of a wrapper, which may be of a Python subclass.
const BoundType* bound_type_of(py::handle wrapper) { return py::detail::all_type_info(Py_TYPE(wrapper.ptr())).front(); }

py::smart_holder* holder_of(py::handle wrapper) {
    if (bound_type_of(wrapper)->holder_enum_v != py::detail::holder_enum_t::smart_holder) return nullptr;
    const auto stored = instance_of(wrapper)->get_value_and_holder();
    return stored.holder_constructed() ? &stored.holder<py::smart_holder>() : nullptr;
}

/// Whether the wrapper shows an object that something else owns.
bool is_borrowed(py::handle wrapper) {
    if (instance_of(wrapper)->owned) return false;
    const py::smart_holder* holder = holder_of(wrapper);
    return !holder || holder->vptr_is_using_noop_deleter;
}

/// Without a type to look for, pybind11 leaves the result's `type` null.
py::detail::value_and_holder stored_in(py::handle wrapper) { return instance_of(wrapper)->get_value_and_holder(bound_type_of(wrapper)); }

Extent extent_of(py::handle wrapper) {
    const auto stored = stored_in(wrapper);
    return {static_cast<const char*>(stored.value_ptr()), stored.type->type_size};
}

constexpr const char* wrapper_attribute = "_cpp";

/// An exception object carries the wrapper of its C++ object. Anything else stands for itself.
py::handle unwrap_exception(py::handle object) {
    if (!PyExceptionInstance_Check(object.ptr())) return object;
    const py::object wrapper = py::getattr(object, wrapper_attribute, py::none());
    return wrapper.is_none() ? object : py::handle(wrapper);
}

/// The object's address as the class `bound`, or null if it is not of that class.
void* address_as(py::handle wrapper, const BoundType* bound) {
    if (!PyObject_TypeCheck(wrapper.ptr(), bound->type)) return nullptr;
    // pybind11 would hand out raw memory for an object whose __init__ has not run.
    const auto stored = instance_of(wrapper)->get_value_and_holder();
    if (!stored.holder_constructed() && instance_of(wrapper)->owned) {
        throw py::type_error(std::string(bound->type->tp_name) + ".__init__() has not been called");
    }
    if (Py_TYPE(wrapper.ptr()) == bound->type && stored.holder_constructed()) {
        if (void* object = stored.holder<py::smart_holder>().vptr.get()) return object;
    }
    py::detail::type_caster_generic caster(bound);
    return caster.load(wrapper, false) ? caster.value : nullptr;
}

/// Unlike pybind11's own look-up, this also finds a derived object through a non-polymorphic base.
py::object existing_wrapper(const void* object, const BoundType* bound) {
    py::object found;
    py::detail::with_instance_map(object, [&](py::detail::instance_map& instances) {
        const auto range = instances.equal_range(object);
        for (auto entry = range.first; entry != range.second && !found; ++entry) {
            auto* candidate = reinterpret_cast<PyObject*>(entry->second);
            if (Py_REFCNT(candidate) > 0 && PyObject_TypeCheck(candidate, bound->type)) found = borrow(candidate);
        }
    });
    if (!found || Py_TYPE(found.ptr()) == bound->type) return found;
    const py::smart_holder* holder = holder_of(found);
    if (!holder || !holder->has_pointee()) return py::object();
    return address_as(found, bound) == object ? found : py::object();
}

const void* descend(const void* object, const ClassInfo*& info) {
    if (!object || !info->complete) return object;
    const std::type_info* dynamic = nullptr;
    const void* whole = info->complete(object, dynamic);
    if (dynamic == info->type) return object;
    const ClassInfo* exact = info_of(*dynamic);
    if (exact && PyType_IsSubtype(exact->bound->type, info->bound->type)) {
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
    for (py::handle type : py::reinterpret_borrow<py::tuple>(info.bound->type->tp_mro)) {
        const ClassInfo* base = info_of(py::detail::get_type_info(reinterpret_cast<PyTypeObject*>(type.ptr())));
        if (base && base->message) return base->message(wrapper);
    }
    const char* what = info.what ? info.what(address_as(wrapper, info.bound)) : nullptr;
    if (!what) what = "";
    return steal(PyUnicode_DecodeUTF8(what, static_cast<Py_ssize_t>(std::strlen(what)), "replace"));
}

py::object new_exception(const ClassInfo& info, py::handle wrapper) {
    py::object exception = info.exception.attr("__new__")(info.exception, message_of(info, wrapper));
    exception.attr(wrapper_attribute) = wrapper;
    return exception;
}

/// `holder` is for a new object that a smart pointer owns.
py::object wrap(const void* object, const ClassInfo* info, bool owned, const py::smart_holder* holder = nullptr) {
    if (!object) return py::none();
    py::object wrapper;
    if (!owned) {
        object = descend(object, info);
        wrapper = existing_wrapper(object, info->bound);
    }
    if (!wrapper) {
        // Not through pybind11's cast: that would mistake a stale wrapper for a new object's.
        wrapper = steal(py::detail::make_new_instance(info->bound->type));
        py::detail::instance* instance = instance_of(wrapper);
        instance->owned = owned;
        instance->get_value_and_holder().value_ptr() = const_cast<void*>(object);
        info->bound->init_instance(instance, holder);
    }
    return info->exception ? new_exception(*info, wrapper) : wrapper;
}

const ClassInfo& required_info(const std::type_info& type) {
    const ClassInfo* info = info_of(type);
    if (!info) throw py::type_error("no Python class for " + py::detail::clean_type_id(type.name()));
    return *info;
}

}  // namespace

const void* most_derived(const void* object, const std::type_info*& type) {
    const ClassInfo* info = info_of(*type);
    if (!info) return object;
    object = descend(object, info);
    type = info->type;
    return object;
}

bool is_python_subclass(const py::detail::value_and_holder& instance) {
    return Py_TYPE(instance.inst) != instance.type->type;
}

void* bound_address(py::handle wrapper, const std::type_info& type) {
    const BoundType* bound = required_info(type).bound;
    void* address = address_as(unwrap_exception(wrapper), bound);
    if (!address) throw py::type_error(std::string("expected a ") + bound->type->tp_name);
    return address;
}

py::handle class_scope(const std::type_info& type) {
    const ClassInfo* info = info_of(type);
    return info ? handle_of(info->bound->type) : enum_type(type);
}

py::handle python_type(const std::type_info& type) {
    const ClassInfo* info = info_of(type);
    if (!info) return enum_type(type);
    return info->exception ? info->exception : handle_of(info->bound->type);
}

py::handle borrowing_wrapper(const void* object, const std::type_info& type, void*& address) {
    if (!object) return {};
    const ClassInfo* info = &required_info(type);
    object = descend(object, info);
    const py::object wrapper = existing_wrapper(object, info->bound);
    if (!wrapper || !is_borrowed(wrapper) || !holder_of(wrapper)) return {};
    address = instance_of(wrapper)->get_value_and_holder().value_ptr();
    return wrapper;
}

py::handle take_ownership(py::handle wrapper, py::smart_holder&& holder) {
    py::smart_holder* stored = holder_of(wrapper);
    stored->~smart_holder();
    ::new (stored) py::smart_holder(std::move(holder));
    instance_of(wrapper)->owned = true;
    return wrapper.inc_ref();
}

}  // namespace autobind
