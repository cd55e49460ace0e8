// The user's own smart pointers.
//
// The object of a Python subclass needs its wrapper for as long as C++ holds it, and a holder does not
// tell its count. So the object holds the wrapper. When Python has no other use for the wrapper, that
// gives up its holder, and C++ decides when both end.
#pragma once

#include "autobind/runtime/internals.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// The wrappers that hold an object by which they are held.
std::unordered_set<PyObject*>& held_both_ways();

/// What stands in for a holder that was given up: it has the address, and no count.
bool is_given_up(const std::shared_ptr<void>& owner) { return owner && owner.use_count() == 0; }

void give_up_unused_holders(bool is_starting) {
    if (!is_starting) return;
    std::vector<py::object> unused;
    for (auto entry = held_both_ways().begin(); entry != held_both_ways().end();) {
        // One reference is the set's, and one the object's.
        if (Py_REFCNT(*entry) > 2 && has_object(*entry)) {
            ++entry;
            continue;
        }
        unused.push_back(steal(*entry));
        entry = held_both_ways().erase(entry);
    }
    for (const py::object& wrapper : unused) {
        if (!has_object(wrapper)) continue;
        std::shared_ptr<void> owner(std::shared_ptr<void>(), const_cast<char*>(extent_of(wrapper).begin));
        swap_owner(wrapper, owner);
    }
}

std::unordered_set<PyObject*>& held_both_ways() {
    static auto* const wrappers = (call_around_collections(&give_up_unused_holders), new std::unordered_set<PyObject*>);
    return *wrappers;
}

void hold_both_ways(py::handle wrapper) {
    if (!hold_by_object(wrapper)) return;
    held_both_ways().insert(wrapper.inc_ref().ptr());
}

/// Without an `owner`, only an intrusive holder can be made again.
void hold_again(py::handle wrapper, const std::shared_ptr<void>* owner) {
    if (!has_trampoline(wrapper) || !is_given_up(owner_of(wrapper))) return;
    void* object = const_cast<char*>(extent_of(wrapper).begin);
    std::shared_ptr<void> holder = owner ? std::shared_ptr<void>(*owner, object) : class_of(wrapper)->hold_custom(object, false);
    if (!holder) return;
    swap_owner(wrapper, holder);
    held_both_ways().insert(wrapper.inc_ref().ptr());
}

}  // namespace

void set_holder(const std::type_info& type, Hold hold) {
    info_of(type)->hold_custom = hold;
    info_of(type)->hold_again = &hold_again;
}

py::object wrap_held(const void* object, const std::type_info& type, const std::shared_ptr<void>& owner) {
    return wrap_shared(object, &required_info(type), owner);
}

void* unwrap_held(py::handle wrapper, const std::type_info& type, std::shared_ptr<void>& owner) {
    wrapper = unwrap_exception(wrapper);
    void* object = address_as(wrapper, required_info(type));
    if (!object || is_borrowed(wrapper)) return object;
    if (class_of(wrapper)->hold_custom) hold_again(wrapper, nullptr);
    owner = owner_of(wrapper);
    if (is_given_up(owner)) owner.reset();
    if (owner && has_trampoline(wrapper)) hold_both_ways(wrapper);
    return object;
}

}  // namespace autobind
