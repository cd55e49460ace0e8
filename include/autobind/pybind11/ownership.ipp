// How ownership rules change a pybind11 wrapper.
#pragma once

#include "autobind/backend/declare.ipp"

namespace autobind AUTOBIND_HIDDEN {

py::memory::guarded_delete* deleter_of(const py::smart_holder& holder) {
    return holder.vptr_is_external_shared_ptr ? nullptr : std::get_deleter<py::memory::guarded_delete>(holder.vptr);
}

bool can_give_away(py::handle wrapper) {
    const py::smart_holder* holder = holder_of(wrapper);
    return !holder || holder->vptr_is_using_noop_deleter || (holder->vptr.use_count() <= 1 && deleter_of(*holder));
}

void stop_owning(py::handle wrapper) {
    py::smart_holder* holder = holder_of(wrapper);
    if (!holder || holder->is_disowned || !deleter_of(*holder)) return;
    deleter_of(*holder)->armed_flag = false;
    holder->is_disowned = true;
    // The object now holds its wrapper, and so keeps the overrides, until C++ deletes it.
    if (auto* support = life_support_of(wrapper)) support->activate_life_support(stored_in(wrapper));
}

void start_owning(py::handle wrapper) {
    py::smart_holder* holder = holder_of(wrapper);
    if (holder->is_disowned) {
        deleter_of(*holder)->armed_flag = true;
        holder->is_disowned = false;
        if (auto* support = life_support_of(wrapper)) support->deactivate_life_support();
    } else if (is_borrowed(wrapper)) {
        take_ownership(wrapper, holder_for(*class_of(wrapper), const_cast<char*>(extent_of(wrapper).begin), true, false)).dec_ref();
    }
}

std::vector<void*> addresses_of(py::handle wrapper) {
    static std::vector<void*>* found = nullptr;  // pybind11's callback takes no state
    const auto stored = stored_in(wrapper);
    std::vector<void*> addresses{stored.value_ptr()};
    if (!stored.value_ptr() || stored.type->simple_ancestors) return addresses;
    found = &addresses;
    py::detail::traverse_offset_bases(stored.value_ptr(), stored.type, stored.inst, [](void* base, py::detail::instance*) {
        found->push_back(base);
        return true;
    });
    found = nullptr;
    return addresses;
}

void empty_wrapper(py::handle wrapper, const std::vector<void*>& addresses) {
    py::smart_holder* holder = holder_of(wrapper);
    auto stored = stored_in(wrapper);
    for (void* address : addresses) py::detail::deregister_instance_impl(address, stored.inst);
    stored.set_instance_registered(false);
    stored.value_ptr() = nullptr;
    holder->vptr.reset();
}

}  // namespace autobind
