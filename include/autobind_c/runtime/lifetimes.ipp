// Links between handles, along which an object's end spreads.
namespace autobind_c AUTOBIND_HIDDEN {
namespace {

/// Calls `visit` for the handle, and for the dependents of each for which it returns true.
template <class Visit>
void visit_dependents(Handle* first, Visit visit) {
    if (!visit(first)) return;
    first->next_visited = nullptr;
    for (Handle* waiting = first; waiting;) {
        Handle* const handle = std::exchange(waiting, waiting->next_visited);
        for (Link* link = handle->dependents; link; link = link->next) {
            if (visit(link->dependent)) link->dependent->next_visited = std::exchange(waiting, link->dependent);
        }
    }
}

void mark_gone(Handle* first) {
    visit_dependents(first, [](Handle* handle) {
        unfile(handle);
        return !(handle->flags.fetch_or(gone_flag, std::memory_order_relaxed) & gone_flag);
    });
}

/// For an object that C++ has destroyed.
void mark_destroyed(Handle* handle) {
    if (handle->hold == Hold::sole) handle->owned = {};
    mark_gone(handle);
}

Handle* due_home(Handle* handle) {
    if (handle->hold != Hold::none) return handle;
    return handle->link.source ? home_of(handle->link.source) : nullptr;
}

void update_homes(Handle* first) {
    visit_dependents(first, [](Handle* handle) {
        Handle* const home = due_home(handle);
        return std::exchange(handle->home, home) != home;
    });
}

bool depends_on(const Handle* handle, const Handle* ancestor) {
    if (!ancestor->dependents) return handle == ancestor;
    while (handle && handle != ancestor) handle = handle->link.source;
    return handle;
}

void add_link(Handle* dependent, Handle* source, bool is_strong) {
    Link* link = &dependent->link;
    if (link->source) {
        link = new Link();
        link->further = std::exchange(dependent->link.further, link);
    }
    link->source = source;
    link->dependent = dependent;
    link->is_strong = is_strong;
    link->ends_with_handle = false;
    push(source->dependents, link);
    source->holders += is_strong;
}

void drop_links(Locked& locked, Handle* handle) {
    for (Link* link = &handle->link; link;) {
        if (Handle* source = std::exchange(link->source, nullptr)) {
            unhook(link);
            if (link->is_strong) locked.drop_holder(source);
        }
        Link* const done = std::exchange(link, std::exchange(link->further, nullptr));
        if (done != &handle->link) delete done;
    }
}

/// Its object may now outlive it, so its children must keep it to learn when that ends.
void strengthen_children(Handle* handle) {
    for (Link* link = handle->dependents; link; link = link->next) {
        handle->holders += !std::exchange(link->is_strong, true);
    }
}

void run(Owned owned) noexcept {
    try {
        if (owned.destroy) owned.destroy(owned.object);
    } catch (...) {
        // A release has no way to report what a destructor throws.
    }
}

}  // namespace

void* retain(const void* handle) noexcept {
    if (handle) static_cast<Counted*>(untyped(handle))->references.fetch_add(1, std::memory_order_relaxed);
    return untyped(handle);
}

void end_loan(Handle* handle) noexcept {
    Locked locked;
    if (--handle->loans == 0 && handle->hold == Hold::none && !handle->link.source) mark_gone(handle);
}

void end_borrows(Handle* handle) {
    Locked locked;
    for (Link* link = handle->dependents; link; link = link->next) mark_gone(link->dependent);
}

}  // namespace autobind_c
