// Gives an object that comes to C its one handle.
namespace autobind_c AUTOBIND_HIDDEN {
namespace {

/// C++ may have destroyed a borrowed object, and made another in its place.
bool is_stale(const Handle* known, const Arrival& object, const std::type_info* dynamic_type, bool is_same_class) {
    if (known->hold != Hold::none) return false;
    if (known->dynamic_type && dynamic_type) return *known->dynamic_type != *dynamic_type;
    const Class& cls = *known->cls.load(std::memory_order_relaxed);
    return !is_same_class && !derives_from(object.cls, cls);
}

/// The handle that the object has, perhaps as another of its classes, with a reference for the caller.
Handle* find_handle(const Arrival& object, const std::type_info* dynamic_type, bool is_new) {
    Handle* found = nullptr;
    visit_views(object.cls, object.address, dynamic_type, [&](const Class& cls, void* address) {
        Handle* const known = found ? nullptr : find_filed(cls, address);
        if (!known) return;
        const void* const seen_as = view_as(known, object.cls);
        if (is_new || is_stale(known, object, dynamic_type, seen_as)) {
            if (known->hold == Hold::sole) known->owned = {};
            mark_gone(known);
        } else if ((!seen_as || seen_as == object.address) && revive(known)) {
            // An object that has a base twice has a handle for each.
            found = known;
        }
    });
    return found;
}

void link_sources(Handle* handle, Sources sources) {
    for (Handle* source : sources) {
        if (source && !is_gone(source) && !depends_on(source, handle)) add_link(handle, source, true);
    }
}

struct Obtained {
    Handle* handle;
    bool is_made;
};

Obtained obtain(Locked& locked, const Arrival& object, bool is_new = false) {
    const std::type_info* const dynamic_type = object.cls.is_polymorphic ? dynamic_type_of(object.address) : nullptr;
    Handle* handle = find_handle(object, dynamic_type, is_new);
    const bool is_made = !handle;
    if (is_made) {
        handle = new Handle;
        ++live_objects;
        handle->flags.store(object.is_const ? const_flag : 0, std::memory_order_relaxed);
    } else {
        if (!object.is_const && is_const(handle)) handle->flags.fetch_and(gone_flag, std::memory_order_relaxed);
        if (view_as(handle, object.cls)) return {handle, false};
    }
    try {
        if (!handle->dynamic_type) handle->dynamic_type = dynamic_type;
        visit_views(object.cls, object.address, dynamic_type, [&](const Class& cls, void* address) {
            if (&cls != &object.cls || address == object.address) add_view(handle, cls, address);
        });
    } catch (const std::bad_alloc&) {
        locked.drop(handle);
        throw;
    }
    return {handle, is_made};
}

/// Lets go of the reference if a link cannot be made.
Handle* with_sources(Locked& locked, Handle* handle, Sources sources) {
    try {
        link_sources(handle, sources);
    } catch (const std::bad_alloc&) {
        locked.drop(handle);
        throw;
    }
    handle->home = due_home(handle);
    return handle;
}

}  // namespace

Handle* borrow(const Arrival& object) {
    Locked locked;
    const auto [handle, is_made] = obtain(locked, object);
    return is_made ? with_sources(locked, handle, object.sources) : handle;
}

Handle* own(const Arrival& object, Owned owned, bool is_new) {
    Handle* handle = nullptr;
    try {
        Locked locked;
        const auto [found, is_made] = obtain(locked, object, is_new);
        if (found->hold != Hold::none) return found;
        found->owned = std::exchange(owned, {});
        found->hold = Hold::sole;
        if (!is_made) become_owner(locked, found, Hold::sole);
        handle = with_sources(locked, found, object.sources);
        if (!is_new) gather_keeps(locked, handle);
    } catch (const std::bad_alloc&) {
        run(owned);
        throw;
    }
    Held held(handle);
    share_from_the_start(handle);
    held.to(&handle);
    return handle;
}

Handle* share(const Arrival& object, std::shared_ptr<void> owner) {
    Locked locked;
    if (table<Parked>().estates.size() > table<Parked>().next_sweep) sweep_parked(locked);
    Handle* const handle = obtain(locked, object).handle;
    if (handle->hold != Hold::none) return handle;
    become_owner(locked, handle, Hold::shared);
    become_shared(handle, std::move(owner));
    gather_keeps(locked, handle);
    return with_sources(locked, handle, object.sources);
}

Handle* lend(const Arrival& object, bool& is_loan) {
    Locked locked;
    const auto [handle, is_made] = obtain(locked, object);
    is_loan = is_made || handle->loans > 0;
    handle->loans += is_loan;
    return handle;
}

}  // namespace autobind_c
