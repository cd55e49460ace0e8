// Wrappers, as pybind11 instances with a smart holder.
#pragma once

#include "autobind/runtime/scope.ipp"

namespace autobind AUTOBIND_HIDDEN {

using BoundType = py::detail::type_info;

AUTOBIND_INLINE_AND_EMITTED Classes& classes() {
    static Classes& table = py::get_or_create_shared_data<Classes>("autobind_" AUTOBIND_RUNTIME_VERSION);
    return table;
}

AUTOBIND_INLINE_AND_EMITTED bool is_wrapper(py::handle object) {
    static auto* const base = reinterpret_cast<PyTypeObject*>(py::detail::get_internals().instance_base);
    return PyObject_TypeCheck(object.ptr(), base);
}

py::detail::instance* instance_of(py::handle wrapper) { return reinterpret_cast<py::detail::instance*>(wrapper.ptr()); }

const BoundType* bound_type_of(py::handle wrapper) { return py::detail::all_type_info(Py_TYPE(wrapper.ptr())).front(); }

py::smart_holder* holder_of(py::handle wrapper) {
    if (bound_type_of(wrapper)->holder_enum_v != py::detail::holder_enum_t::smart_holder) return nullptr;
    const auto stored = instance_of(wrapper)->get_value_and_holder();
    return stored.holder_constructed() ? &stored.holder<py::smart_holder>() : nullptr;
}

const ClassInfo* class_of(py::handle wrapper) { return class_shown_by(handle_of(bound_type_of(wrapper)->type)); }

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

AUTOBIND_INLINE_AND_EMITTED bool has_trampoline(py::handle wrapper) { return instance_of(wrapper)->is_alias; }

bool has_object(py::handle wrapper) {
    const py::smart_holder* holder = holder_of(wrapper);
    return holder && holder->has_pointee();
}

AUTOBIND_INLINE_AND_EMITTED void* address_as(py::handle wrapper, const ClassInfo& info) {
    const BoundType* bound = info.bound;
    if (!PyObject_TypeCheck(wrapper.ptr(), bound->type)) return nullptr;
    // pybind11 would hand out raw memory for an object whose __init__ has not run.
    const auto stored = instance_of(wrapper)->get_value_and_holder();
    if (!stored.holder_constructed() && instance_of(wrapper)->owned) {
        throw py::type_error(std::string(bound->type->tp_name) + ".__init__() has not been called");
    }
    if (Py_TYPE(wrapper.ptr()) == bound->type && stored.holder_constructed()) {
        if (void* object = stored.holder<py::smart_holder>().vptr.get()) return object;
    }
    if (info.is_closable && !stored.value_ptr()) throw py::value_error("this " + name_of(info.python) + " is closed");
    py::detail::type_caster_generic caster(bound);
    return caster.load(wrapper, false) ? caster.value : nullptr;
}

/// Unlike pybind11's own look-up, this also finds a derived object through a non-polymorphic base.
py::object existing_wrapper(const void* object, const ClassInfo& info) {
    const BoundType* bound = info.bound;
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
    return address_as(found, info) == object ? found : py::object();
}

py::object subclass_wrapper(const void* object, const ClassInfo& info) {
    const py::handle self = py::detail::get_object_handle(object, info.bound);
    return self && Py_REFCNT(self.ptr()) > 0 ? borrow(self) : py::object();
}

void share_ownership(py::handle wrapper, std::shared_ptr<void> owner) {
    take_ownership(wrapper, py::smart_holder::from_shared_ptr(owner)).dec_ref();
}

std::shared_ptr<void> owner_of(py::handle wrapper) {
    const py::smart_holder* holder = holder_of(wrapper);
    return holder ? holder->vptr : nullptr;
}

bool is_shared_with_cpp(py::handle wrapper) {
    const py::smart_holder* holder = holder_of(wrapper);
    return holder && holder->vptr.use_count() > 1;
}

std::shared_ptr<void> share_subclass(py::handle wrapper) {
    const ClassInfo* info = class_of(wrapper);
    return info && info->share && !holder_of(wrapper)->is_disowned ? info->share(wrapper) : nullptr;
}

/// pybind11's caster makes it only as the call begins, and then finds this one.
std::shared_ptr<void> current_share(py::handle wrapper) {
    const py::smart_holder* holder = holder_of(wrapper);
    auto* deleter = holder && !holder->is_disowned ? std::get_deleter<py::memory::guarded_delete>(holder->vptr) : nullptr;
    if (!deleter) return nullptr;
    std::shared_ptr<void> share = deleter->released_ptr.lock();
    if (!share) share = share_subclass(wrapper);
    using HoldWrapper = py::detail::smart_holder_type_caster_support::shared_ptr_trampoline_self_life_support;
    if (!share) deleter->released_ptr = share = std::shared_ptr<void>(holder->vptr.get(), HoldWrapper(instance_of(wrapper)));
    return share;
}

bool is_only_owner(py::handle wrapper) {
    // A Python class with two bound bases has two objects.
    if (!instance_of(wrapper)->simple_layout && py::detail::all_type_info(Py_TYPE(wrapper.ptr())).size() > 1) return false;
    const py::smart_holder* holder = holder_of(wrapper);
    return holder && !holder->is_disowned && holder->vptr.use_count() == 1;
}

void release_object(py::handle wrapper) {
    const Extent extent = extent_of(wrapper);
    const bool deletes = !is_borrowed(wrapper);
    auto stored = stored_in(wrapper);
    py::detail::deregister_instance(stored.inst, stored.value_ptr(), stored.type);
    stored.set_instance_registered(false);
    stored.value_ptr() = nullptr;
    holder_of(wrapper)->vptr.reset();
    if (deletes && classes().tracker) classes().tracker->destroyed(extent);
}

py::trampoline_self_life_support* life_support_of(py::handle wrapper) {
    const ClassInfo* info = has_trampoline(wrapper) ? class_of(wrapper) : nullptr;
    return info && info->trampoline ? info->trampoline(const_cast<char*>(extent_of(wrapper).begin)) : nullptr;
}

bool hold_by_object(py::handle wrapper) {
    py::trampoline_self_life_support* support = life_support_of(wrapper);
    if (!support || support->v_h.inst) return false;
    support->activate_life_support(stored_in(wrapper));
    return true;
}

void swap_owner(py::handle wrapper, std::shared_ptr<void>& owner) { holder_of(wrapper)->vptr.swap(owner); }

py::handle links_of(py::handle wrapper) {
    if (!instance_of(wrapper)->has_patients) return {};
    return py::detail::with_internals([&](py::detail::internals& internals) -> py::handle {
        for (PyObject* patient : internals.patients[wrapper.ptr()]) {
            if (type_of(patient).is(classes().collector.links_type)) return patient;
        }
        return {};
    });
}

void set_links(py::handle wrapper, py::handle links) { keep_with(wrapper, links); }
void keep_with(py::handle nurse, py::handle patient) { py::detail::keep_alive_impl(nurse, patient); }

Subclass::Subclass() = default;

Subclass::~Subclass() {
    // A C++ static may own the object until after the interpreter is gone.
    if (!Py_IsInitialized()) v_h = py::detail::value_and_holder();
    if (!v_h.inst || !classes().tracker) return;
    const GilLock lock;
    classes().tracker->dying(reinterpret_cast<PyObject*>(v_h.inst));
}

const void* most_derived(const void* object, const std::type_info*& type) {
    const ClassInfo* info = info_of(*type);
    if (!info) return object;
    object = descend(object, info);
    type = info->type;
    return object;
}

bool is_python_subclass(const Unfinished& instance) {
    return Py_TYPE(instance.inst) != instance.type->type;
}

py::handle borrowing_wrapper(const void* object, const std::type_info& type, void*& address) {
    if (!object) return {};
    const ClassInfo* info = &required_info(type);
    object = descend(object, info);
    const py::object wrapper = existing_wrapper(object, *info);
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
