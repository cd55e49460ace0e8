// Registers a class with pybind11 from its traits, as py::class_ with a smart holder would.
#pragma once

#include "autobind/runtime/scope.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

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
    if (info.hold_custom) return info.hold_custom(object, owned);
    // The holder of a Python subclass must not be what shared_from_this shares: see Slot::load_bound.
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

class RegisteredType : public py::detail::generic_type {
public:
    explicit RegisteredType(const py::detail::type_record& record) { initialize(record); }
};

}  // namespace

void register_class(py::handle scope, const char* name, const char* doc, const ClassTraits& traits, Bases bases) {
    py::detail::type_record record;
    record.scope = scope;
    record.name = name;
    record.doc = doc;
    record.type = traits.type;
    record.type_size = traits.size;
    record.type_align = traits.align;
    record.holder_size = sizeof(py::smart_holder);
    record.holder_enum_v = py::detail::holder_enum_t::smart_holder;
    record.init_instance = traits.init_instance;
    record.dealloc = &release_instance;
    record.module_local = traits.is_local;
    record.dynamic_attr = traits.has_dynamic_attributes;
    if (traits.trampoline) record.get_trampoline_self_life_support = traits.trampoline;
    // Without this pybind11 assumes that a single base shares the object's address, which is false
    // after an unbound base, or where only the derived class is polymorphic.
    record.multiple_inheritance = bases.size() > 0;
    for (const BaseTraits& base : bases) record.add_base(*base.type, base.upcast);
    // Never released: the table below points at it, and an exception's class has no other owner.
    const py::handle type = RegisteredType(record).release();

    // This lets extensions that were built with another pybind11 take our objects.
    static const py::handle conduit = make_method({}, "_pybind11_conduit_v1_", &py::detail::cpp_conduit_method).release();
    put(type, "_pybind11_conduit_v1_", conduit);

    // Below protocol 2, pickle would construct pybind11's base class, and that aborts.
    static const py::handle reduce = make_method({}, "__reduce_ex__", [](py::handle self, int protocol) -> py::object {
        return handle_of(&PyBaseObject_Type).attr("__reduce_ex__")(self, std::max(protocol, 2));
    }).release();
    if (bases.size() == 0) put(type, "__reduce_ex__", reduce);

    auto* info = new ClassInfo;
    static_cast<ClassTraits&>(*info) = traits;
    info->bound = py::detail::get_type_info(*traits.type, true);
    classes().in_order.push_back(info);
    own_types().in_order.push_back(info);
    if (traits.share) classes().has_sharing = true;
    classes().by_type[info->bound] = own_types().classes[traits.type] = info;
    for (const BaseTraits& base : bases) {
        if (base.downcast) info_of(*base.type)->derived.emplace_back(info, base.downcast);
    }
}

void init_instance(const std::type_info& type, py::detail::instance* instance, const void* holder) {
    const ClassInfo& info = *info_of(type);
    auto stored = instance->get_value_and_holder(info.bound);
    void* object = stored.value_ptr();
    if (!stored.instance_registered()) {
        py::detail::register_instance(instance, object, stored.type);
        stored.set_instance_registered();
    }
    instance->is_alias = info.trampoline && info.trampoline(object);
    auto* given = static_cast<py::smart_holder*>(const_cast<void*>(holder));
    ::new (&stored.holder<py::smart_holder>())
        py::smart_holder(given ? std::move(*given) : holder_for(info, object, instance->owned, instance->is_alias));
    stored.set_holder_constructed();
    if (instance->is_alias) note_subclass(stored.holder<py::smart_holder>());
    const py::handle wrapper = reinterpret_cast<PyObject*>(instance);
    if (classes().tracker && is_borrowed(wrapper)) classes().tracker->borrowed(wrapper);
}

void adopt_object(py::detail::value_and_holder& instance, void* object, const py::smart_holder* holder) {
    // A rule may have released the GIL for the constructor.
    std::optional<py::gil_scoped_acquire> lock;
    if (!PyGILState_Check()) lock.emplace();
    instance.value_ptr() = object;
    instance.type->init_instance(instance.inst, holder);
}

}  // namespace autobind
