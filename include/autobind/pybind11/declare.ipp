// Registers a class with pybind11 from its traits, as py::class_ with a smart holder would.
#pragma once

#include "autobind/backend/wrappers.ipp"

namespace autobind AUTOBIND_HIDDEN {

void release_instance(py::detail::value_and_holder& stored) {
    const py::error_scope pending_error;  // a destructor may call Python
    if (stored.holder_constructed()) {
        py::smart_holder& holder = stored.holder<py::smart_holder>();
        const bool deletes = classes().tracker && holder.vptr.use_count() == 1 && !holder.is_disowned && !holder.vptr_is_using_noop_deleter;
        holder.~smart_holder();
        stored.set_holder_constructed(false);
        if (deletes) classes().tracker->destroyed({static_cast<const char*>(stored.value_ptr()), stored.type->type_size});
    } else {
        py::detail::call_operator_delete(stored.value_ptr(), stored.type->type_size, stored.type->type_align);
    }
    stored.value_ptr() = nullptr;
}

py::smart_holder holder_for(const ClassInfo& info, void* object, bool owned, bool is_subclass) {
    if (info.hold_custom) {
        const std::shared_ptr<void> owner = info.hold_custom(object, owned);
        return owner ? py::smart_holder::from_shared_ptr(owner) : py::smart_holder::from_raw_ptr_unowned(object);
    }
    // The holder of a Python subclass must not be what shared_from_this shares: see share_subclass.
    if (info.hold && !is_subclass) return info.hold(object, owned);
    if (!owned) return py::smart_holder::from_raw_ptr_unowned(object);
    // Only pybind11 can make a holder that a unique_ptr may take over, and only for a static type.
    auto holder = py::smart_holder::from_raw_ptr_take_ownership(static_cast<char*>(object), true);
    std::get_deleter<py::memory::guarded_delete>(holder.vptr)->del_ptr = info.destroy;
    return holder;
}

std::vector<std::weak_ptr<void>>& subclass_holders() {
    static auto* const holders = new std::vector<std::weak_ptr<void>>;
    return *holders;
}

/// Runs at exit. A C++ static may release a Python subclass after the interpreter is gone, and
/// pybind11 would then crash. One more reference, which is never released, prevents that.
void pin_shared_subclasses() {
    static auto* const pinned = new std::vector<std::shared_ptr<void>>;
    for (const std::weak_ptr<void>& holder : subclass_holders()) {
        const std::shared_ptr<void> object = holder.lock();
        if (const auto* deleter = std::get_deleter<py::memory::guarded_delete>(object)) pinned->push_back(deleter->released_ptr.lock());
    }
}

void note_subclass(const py::smart_holder& holder) {
    std::vector<std::weak_ptr<void>>& holders = subclass_holders();
    if (holders.capacity() == 0) py::module_::import("atexit").attr("register")(make_callable(&pin_shared_subclasses));
    if (holders.size() == holders.capacity()) {
        holders.erase(std::remove_if(holders.begin(), holders.end(), [](const auto& each) { return each.expired(); }), holders.end());
        holders.reserve(2 * holders.size() + 16);
    }
    holders.push_back(holder.vptr);
}

template <bool has_dict>
int traverse_wrapper(PyObject* self, visitproc visit, void* arg) {
    if (const int stop = visit_links_of(self, visit, arg)) return stop;
    if (has_dict) return py::detail::pybind11_traverse(self, visit, arg);
    Py_VISIT(Py_TYPE(self));
    return 0;
}

void destroy_wrapper(PyObject* self) {
    if (const py::handle links = links_of(self)) as_links(links).wrapper = nullptr;
    py::detail::pybind11_object_dealloc(self);
}

void set_slots(PyHeapTypeObject& heap, const ClassInfo& info) {
    PyTypeObject& type = heap.ht_type;
    type.tp_flags |= Py_TPFLAGS_HAVE_GC;
    type.tp_traverse = type.tp_traverse ? &traverse_wrapper<true> : &traverse_wrapper<false>;
    type.tp_dealloc = &destroy_wrapper;
    if (!info.has_buffer) return;
    heap.as_buffer = {buffer_slots.get, buffer_slots.release};
    type.tp_as_buffer = &heap.as_buffer;
}

class RegisteredType : public py::detail::generic_type {
public:
    explicit RegisteredType(const py::detail::type_record& record) { initialize(record); }
};

void make_class(py::handle scope, const char* name, const char* doc, ClassInfo& info) {
    py::detail::type_record record;
    record.scope = scope;
    record.name = name;
    record.doc = doc;
    record.type = info.type;
    record.type_size = info.size;
    record.type_align = info.align;
    record.holder_size = sizeof(py::smart_holder);
    record.holder_enum_v = py::detail::holder_enum_t::smart_holder;
    record.init_instance = info.init_instance;
    record.dealloc = &release_instance;
    record.module_local = info.is_local;
    record.custom_type_setup_callback = [&info](PyHeapTypeObject* heap) { set_slots(*heap, info); };
    record.dynamic_attr = info.has_dynamic_attributes;
    if (info.trampoline) record.get_trampoline_self_life_support = info.trampoline;
    // Without this pybind11 assumes that a single base shares the object's address, which is false
    // after an unbound base, or where only the derived class is polymorphic.
    record.multiple_inheritance = !info.bases.empty();
    for (const auto& [base, upcast] : info.bases) record.add_base(*base->type, upcast);
    // Never released: the tables point at it, and an exception's class has no other owner.
    info.python = RegisteredType(record).release();
    info.bound = py::detail::get_type_info(*info.type, true);

    // This lets extensions that were built with another pybind11 take our objects.
    static const py::handle conduit = make_method("_pybind11_conduit_v1_", &py::detail::cpp_conduit_method).release();
    put(info.python, "_pybind11_conduit_v1_", conduit);
}

void complete_class(const ClassInfo&) {}

ClassInfo* find_class(const std::type_info& type) {
    const BoundType* bound = py::detail::get_type_info(type);
    return bound ? class_shown_by(handle_of(bound->type)) : nullptr;
}

/// The key is the address in later releases of pybind11, and a type_index in earlier ones.
template <class Map>
void register_locally(Map& types, const std::type_info& type, BoundType* bound) {
    if constexpr (std::is_pointer_v<typename Map::key_type>) types[&type] = bound; else types[type] = bound;
}

void use_locally(const std::type_info& type, ClassInfo& info) {
    own_types().classes[&type] = &info;
    register_locally(py::detail::get_local_internals().registered_types_cpp, type, info.bound);
}

py::handle find_enum(const std::type_info& type) { return py::detail::global_internals_native_enum_type_map_get_item(type); }

void share_enum(const std::type_info& type, py::handle python, bool is_local) {
    // pybind11 finds the names for signatures here, so even a local enum takes a place that is free.
    py::detail::with_internals([&](py::detail::internals& internals) {
        PyObject*& shared = internals.native_enum_type_map[type];
        if (!shared || !is_local) shared = python.ptr();
    });
}

void fill_instance(const ClassInfo& info, const Unfinished& unfinished, py::smart_holder* given) {
    Unfinished stored = unfinished;
    py::detail::instance* instance = stored.inst;
    void* object = stored.value_ptr();
    if (!stored.instance_registered()) {
        py::detail::register_instance(instance, object, stored.type);
        stored.set_instance_registered();
    }
    instance->is_alias = info.trampoline && info.trampoline(object);
    ::new (&stored.holder<py::smart_holder>())
        py::smart_holder(given ? std::move(*given) : holder_for(info, object, instance->owned, instance->is_alias));
    stored.set_holder_constructed();
    if (instance->is_alias) note_subclass(stored.holder<py::smart_holder>());
    const py::handle wrapper = reinterpret_cast<PyObject*>(instance);
    if (classes().tracker && is_borrowed(wrapper)) classes().tracker->borrowed(wrapper);
}

py::object new_wrapper(void* object, const ClassInfo& info, bool owned, const std::shared_ptr<void>* owner) {
    py::object wrapper = steal(py::detail::make_new_instance(info.bound->type));
    const Unfinished stored(instance_of(wrapper), info.bound, 0, 0);
    stored.inst->owned = owned;
    stored.value_ptr() = object;
    std::optional<py::smart_holder> holder;
    if (owner) holder.emplace(py::smart_holder::from_shared_ptr(*owner));
    fill_instance(info, stored, holder ? &*holder : nullptr);
    return wrapper;
}

void init_instance(const std::type_info& type, py::detail::instance* instance, const void* holder) {
    const ClassInfo& info = *info_of(type);
    fill_instance(info, instance->get_value_and_holder(info.bound), static_cast<py::smart_holder*>(const_cast<void*>(holder)));
}

void adopt_object(Unfinished& instance, void* object, const std::shared_ptr<void>* owner) {
    // A rule may have released the GIL for the constructor.
    std::optional<GilLock> lock;
    if (!PyGILState_Check()) lock.emplace();
    instance.value_ptr() = object;
    std::optional<py::smart_holder> holder;
    if (owner) holder.emplace(py::smart_holder::from_shared_ptr(*owner));
    instance.type->init_instance(instance.inst, holder ? &*holder : nullptr);
}

}  // namespace autobind
