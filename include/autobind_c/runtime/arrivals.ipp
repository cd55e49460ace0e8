// Gives an object that comes to C its one handle.
namespace autobind_c AUTOBIND_HIDDEN {
namespace {

bool has_to_itself(const Class& derived, const Class& base) {
    const Ancestor* const ancestor = ancestor_of(derived, base);
    return ancestor && !ancestor->is_virtual;
}

/// C++ may have destroyed a borrowed object, and made another in its place. Both have `base` at one address.
bool is_stale(const Handle* known, const Class& base, const Class& cls, const std::type_info* dynamic_type) {
    if (known->hold != Hold::none) return false;
    if (known->dynamic_type && dynamic_type) return *known->dynamic_type != *dynamic_type;
    if (!has_to_itself(cls, base)) return false;
    for (const View* view = &known->view; view; view = view_after(*view)) {
        const Class& other = *view->cls;
        const bool is_related = &other == &cls || derives_from(other, cls) || derives_from(cls, other);
        if (!is_related && has_to_itself(other, base)) return true;
    }
    return false;
}

bool is_of_class(const Handle* handle, const Arrival& object) {
    return handle->cls.load(std::memory_order_relaxed) == &object.cls && view_as(handle, object.cls) == object.address;
}

/// A handle shows each class once, so an object that has a base twice needs a handle for each.
bool can_show(const Handle* known, const Arrival& object) {
    if (is_of_class(known, object)) return true;
    bool can = true;
    visit_lineage(object.cls, object.address, [&](const Class& cls, void* address) {
        const void* const seen = view_as(known, cls);
        can &= !seen || seen == address;
    });
    return can;
}

bool shows_all(const Handle* known, const Arrival& object) {
    const auto is_shown = [&](const Ancestor& ancestor) { return view_as(known, *ancestor.cls); };
    return is_of_class(known, object) ||
           (view_as(known, object.cls) &&
            std::all_of(object.cls.ancestors, object.cls.ancestors + object.cls.ancestor_count, is_shown));
}

/// The handle that the object has as `base`. Those that it finds to be of an earlier object are gone.
[[gnu::noinline]] Handle* find_as(const Class& base, void* address, const Arrival& object,
                                  const std::type_info* dynamic_type, bool is_new) {
    const auto is_earlier = [&](Handle* known, const Class& cls) {
        return &cls == &base && (is_new || is_stale(known, base, object.cls, dynamic_type));
    };
    while (Handle* earlier = find_filed(address, is_earlier)) mark_destroyed(earlier);
    return find_filed(address,
                      [&](Handle* known, const Class& cls) { return &cls == &base && can_show(known, object); });
}

/// The handle that the object has, perhaps as another of its classes.
Handle* find_handle(const Arrival& object, const std::type_info* dynamic_type, bool is_new) {
    Handle* found = nullptr;
    visit_views(object.cls, object.address, dynamic_type, [&](const Class& cls, void* address) {
        if (!found && bucket_of(address)) found = find_as(cls, address, object, dynamic_type, is_new);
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
        handle = new (object.cls.ancestor_count) Handle;
        handle->room = static_cast<unsigned>(object.cls.ancestor_count);
        ++live_objects;
        handle->flags.store(object.is_const ? const_flag : 0, std::memory_order_relaxed);
    } else {
        retain(handle);
        if (!object.is_const && is_const(handle)) handle->flags.fetch_and(gone_flag, std::memory_order_relaxed);
        if (shows_all(handle, object)) return {handle, false};
    }
    try {
        if (!handle->dynamic_type) handle->dynamic_type = dynamic_type;
        visit_views(object.cls, object.address, dynamic_type,
                    [&](const Class& cls, void* address) { add_view(handle, cls, address); });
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

/// Whether a call gave what a callback has on loan, from objects that cannot have had it from that loan.
bool outlasts_loan(const Handle* handle, Sources sources) {
    if (handle->loans == 0 || handle->hold != Hold::none || handle->link.source) return false;
    return !handle->dependents && !handle->was_kept && std::count(sources.begin(), sources.end(), handle) == 0;
}

}  // namespace

Handle* borrow(const Arrival& object) {
    Locked locked;
    const auto [handle, is_made] = obtain(locked, object);
    return is_made || outlasts_loan(handle, object.sources) ? with_sources(locked, handle, object.sources) : handle;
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
    sweep_if_due(locked);
    Handle* const handle = obtain(locked, object).handle;
    if (handle->hold != Hold::none) return handle;
    become_owner(locked, handle, Hold::shared);
    const bool has_other_owner = owner.use_count() > 2;
    become_shared(handle, std::move(owner));
    gather_keeps(locked, handle);
    with_sources(locked, handle, object.sources);
    for (Link* link = &handle->link; link; link = link->further) link->ends_with_handle = has_other_owner;
    return handle;
}

Handle* lend(const Arrival& object, bool& is_loan) {
    Locked locked;
    const auto [handle, is_made] = obtain(locked, object);
    is_loan = is_made || handle->loans > 0;
    handle->loans += is_loan;
    return handle;
}

}  // namespace autobind_c
