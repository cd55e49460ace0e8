// Wrappers, as nanobind instances that hold an Instance.
//
// nanobind would store the object itself in the wrapper. Then no `unique_ptr` could take it, and no
// base could lie at another address. So what nanobind stores is a pointer and its ownership.
#pragma once

#include "autobind/backend/registry.ipp"

namespace autobind AUTOBIND_HIDDEN {

AUTOBIND_INLINE_AND_EMITTED bool is_wrapper(py::handle object) { return PyObject_TypeCheck(object.ptr(), as_type(shared().root)); }
AUTOBIND_INLINE_AND_EMITTED bool has_trampoline(py::handle wrapper) { return instance_of(wrapper).subclass; }
bool is_borrowed(py::handle wrapper) { return instance_of(wrapper).is_borrowed; }
bool has_object(py::handle wrapper) { return instance_of(wrapper).object; }

const ClassInfo* nearest_class(PyTypeObject* type) {
    for (; type; type = static_cast<PyTypeObject*>(AUTOBIND_TYPE_SLOT(type, tp_base))) {
        if (const ClassInfo* info = class_shown_by(handle_of(type))) return info;
    }
    return nullptr;
}

const ClassInfo* class_of(py::handle wrapper) {
    const ClassInfo* info = instance_of(wrapper).info;
    return info ? info : nearest_class(Py_TYPE(wrapper.ptr()));
}

Extent extent_of(py::handle wrapper) {
    const ClassInfo* info = class_of(wrapper);
    return {static_cast<const char*>(instance_of(wrapper).object), info ? info->size : 0};
}

void* upcast(void* object, const ClassInfo& from, const ClassInfo& to) {
    if (&from == &to) return object;
    for (const auto& [base, cast] : from.bases) {
        if (derives_from(*base, to)) return upcast(cast(object), *base, to);
    }
    return nullptr;
}

NB_NOINLINE void* address_as_base(py::handle object, const ClassInfo& info) {
    const ClassInfo* own = is_wrapper(object) ? class_of(object) : nullptr;
    if (!own || !derives_from(*own, info)) return nullptr;
    const Instance& instance = instance_of(object);
    if (!instance.info) throw py::type_error(name_of(own->python) + ".__init__() has not been called");
    if (!instance.object && own->is_closable) throw py::value_error("this " + name_of(own->python) + " is closed");
    if (!instance.object) throw py::value_error("this " + name_of(own->python) + " was disowned: C++ has taken or ended its object");
    return upcast(instance.object, *own, info);
}

AUTOBIND_INLINE_AND_EMITTED void* address_as(py::handle object, const ClassInfo& info) {
    if (type_of(object).ptr() == info.python.ptr() && instance_of(object).object) return instance_of(object).object;
#if !defined(Py_LIMITED_API)
    const bool is_child = Py_TYPE(object.ptr())->tp_base == as_type(info.python);
    if (is_child && instance_of(object).info == &info && instance_of(object).object) return instance_of(object).object;
#endif
    return address_as_base(object, info);
}

py::object existing_wrapper(const void* object, const ClassInfo& info) {
    Instance* found = shared().registry.find(object, [&](Instance& each) {
        return Py_REFCNT(wrapper_of(each).ptr()) > 0 && (each.info == &info ? each.object : upcast(each.object, *each.info, info)) == object;
    });
    return found ? borrow(wrapper_of(*found)) : py::object();
}

py::object subclass_wrapper(const void* object, const ClassInfo& info) { return existing_wrapper(object, info); }

std::shared_ptr<void> new_owner(const ClassInfo& info, const Deleter& deleter) {
    return info.make_owner ? info.make_owner(deleter) : std::shared_ptr<void>(deleter.object, deleter);
}

NB_NOINLINE void hold_by_pointer(Instance& instance, bool owned, const std::shared_ptr<void>* given) {
    const ClassInfo& info = *instance.info;
    std::shared_ptr<void> owner = given ? *given : info.hold_custom ? info.hold_custom(instance.object, owned) : info.find_owner(instance.object);
    if (!owner && owned && !info.hold_custom) owner = new_owner(info, {instance.object, info.destroy, nullptr});
    instance.deletes = false;
    if (!owner) return;
    instance.is_borrowed = false;
    instance.owner = new std::shared_ptr<void>(std::move(owner));
}

/// Decides how the wrapper holds its object.
AUTOBIND_INLINE void hold(Instance& instance, bool owned, const std::shared_ptr<void>* given) {
    instance.is_borrowed = !owned;
    instance.deletes = owned;
    // The owner of a Python subclass must not be what shared_from_this shares: see share_object.
    const bool shares_itself = instance.info->find_owner && !instance.subclass;
    if (given || instance.info->hold_custom || shares_itself) hold_by_pointer(instance, owned, given);
}

AUTOBIND_INLINE void fill(Instance& instance, void* object, const ClassInfo& info, bool owned, const std::shared_ptr<void>* owner) {
    instance.object = object;
    instance.info = &info;
    py::inst_mark_ready(wrapper_of(instance));
    shared().registry.add(instance);
    // An object that outlived its first wrapper has no Python class to call.
    Subclass* subclass = info.trampoline && owned ? info.trampoline(object) : nullptr;
    if (subclass && !subclass->autobind_link.instance) {
        subclass->autobind_link.instance = &instance;
        instance.subclass = subclass;
    }
    hold(instance, owned, owner);
    if (instance.is_borrowed && classes().tracker) classes().tracker->borrowed(wrapper_of(instance));
}

AUTOBIND_INLINE py::object new_wrapper(void* object, const ClassInfo& info, bool owned, const std::shared_ptr<void>* owner) {
    py::object wrapper = py::inst_alloc(info.python);
    fill(instance_of(wrapper), object, info, owned, owner);
    return wrapper;
}

/// Leaves the wrapper without its object, which it does not delete. Using it then raises.
AUTOBIND_INLINE void detach(Instance& instance) {
    if (!instance.object) return;
    shared().registry.remove(instance);
    if (instance.subclass) instance.subclass->autobind_link.instance = nullptr;
    instance.object = instance.subclass = nullptr;
    instance.deletes = false;
}

Deleter* deleter_of(const Instance& instance) { return instance.owner ? std::get_deleter<Deleter>(*instance.owner) : nullptr; }

AUTOBIND_INLINE void release_object(Instance& instance) {
    const Instance last = instance;
    detach(instance);
    instance.owner = nullptr;
    const bool ends = last.deletes || (last.object && last.owner && last.owner->use_count() == 1 && !last.is_disowned);
    if (last.deletes) last.info->destroy(last.object);
    delete last.owner;
    if (ends && classes().tracker) classes().tracker->destroyed({static_cast<const char*>(last.object), last.info->size});
}

void release_object(py::handle wrapper) { release_object(instance_of(wrapper)); }

/// nanobind calls this as a wrapper dies, and may use the memory again for a new one.
void release_instance(void* stored) {
    Instance& instance = *static_cast<Instance*>(stored);
    std::optional<py::error_scope> pending_error;  // a destructor may call Python
    if (PyErr_Occurred()) pending_error.emplace();
    release_object(instance);
    PyObject* const links = std::exchange(instance, {}).links;
    if (links) as_links(links).wrapper = nullptr;
    Py_XDECREF(links);
}

void share_ownership(py::handle wrapper, std::shared_ptr<void> owner) { hold(instance_of(wrapper), true, &owner); }

std::shared_ptr<void> owner_of(py::handle wrapper) {
    Instance& instance = instance_of(wrapper);
    if (instance.deletes) {
        instance.deletes = false;
        instance.owner = new std::shared_ptr<void>(instance.object, Deleter{instance.object, instance.info->destroy, nullptr});
    }
    return instance.owner ? *instance.owner : nullptr;
}

bool is_shared_with_cpp(py::handle wrapper) {
    const Instance& instance = instance_of(wrapper);
    return instance.owner && instance.owner->use_count() > 1;
}

std::shared_ptr<void> share_subclass(py::handle wrapper) {
    const Instance& instance = instance_of(wrapper);
    return instance.info->share && !instance.is_disowned ? share_object(wrapper) : nullptr;
}

bool can_give_away(py::handle wrapper) {
    const Instance& instance = instance_of(wrapper);
    if (instance.subclass && !instance.subclass->autobind_link.shared.expired()) return false;
    return !instance.owner || (instance.owner->use_count() == 1 && deleter_of(instance));
}

void stop_owning(py::handle wrapper) {
    Instance& instance = instance_of(wrapper);
    if (instance.is_disowned || !(instance.deletes || deleter_of(instance))) return;
    if (Deleter* deleter = deleter_of(instance)) deleter->destroy = nullptr;
    instance.deletes = false;
    instance.is_disowned = true;
    if (!instance.subclass) return;
    instance.subclass->autobind_link.holds_wrapper = true;
    wrapper.inc_ref();
}

void start_owning(py::handle wrapper) {
    Instance& instance = instance_of(wrapper);
    if (instance.is_borrowed) return hold(instance, true, nullptr);
    if (!std::exchange(instance.is_disowned, false)) return;
    if (Deleter* deleter = deleter_of(instance)) deleter->destroy = instance.info->destroy; else instance.deletes = true;
    if (instance.subclass && std::exchange(instance.subclass->autobind_link.holds_wrapper, false)) wrapper.dec_ref();
}

std::shared_ptr<void> current_share(py::handle wrapper) { return instance_of(wrapper).subclass->autobind_link.shared.lock(); }

bool is_only_owner(py::handle wrapper) {
    const Instance& instance = instance_of(wrapper);
    return instance.deletes || (!instance.is_disowned && instance.owner && instance.owner->use_count() == 1);
}

bool hold_by_object(py::handle wrapper) {
    if (std::exchange(instance_of(wrapper).subclass->autobind_link.holds_wrapper, true)) return false;
    wrapper.inc_ref();
    return true;
}

void swap_owner(py::handle wrapper, std::shared_ptr<void>& owner) { instance_of(wrapper).owner->swap(owner); }

py::handle links_of(py::handle wrapper) { return instance_of(wrapper).links; }

void set_links(py::handle wrapper, py::handle links) {
    // Its constructor may yet throw, and nanobind releases only what is ready.
    py::inst_mark_ready(wrapper);
    instance_of(wrapper).links = links.inc_ref().ptr();
}

void keep_with(py::handle nurse, py::handle patient) { py::keep_alive_obj(nurse, patient); }

void Deleter::operator()(const void*) const {
    if (destroy) destroy(object);
    // A C++ static may hold the pointer until after the interpreter is gone.
    if (!wrapper || !Py_IsInitialized()) return;
    const GilLock lock;
    Py_DECREF(wrapper);
}

Subclass::~Subclass() {
    if (!autobind_link.instance || !Py_IsInitialized()) return;
    const GilLock lock;
    const py::handle wrapper = wrapper_of(*autobind_link.instance);
    if (classes().tracker) classes().tracker->dying(wrapper);
    detach(instance_of(wrapper));
    if (autobind_link.holds_wrapper) wrapper.dec_ref();
}

bool is_python_subclass(const Unfinished& instance) {
    // A rule may have released the GIL for the constructor, so this must not use the tables.
    return py::inst_python_derived(wrapper_of(const_cast<Instance&>(instance)));
}

void adopt_object(Unfinished& instance, void* object, const std::shared_ptr<void>* owner) {
    std::optional<GilLock> lock;
    if (!NB_CALL(gil_check)()) lock.emplace();
    fill(instance, object, *class_of(wrapper_of(instance)), true, owner);
}

}  // namespace autobind
