// Links between handles, and the end of a handle.
namespace autobind_c AUTOBIND_HIDDEN {
namespace {

void drop_keeps(Locked& locked, Handle* handle);
void leave_estate(Handle* handle);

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
    push(source->dependents, link);
    if (is_strong) retain(source);
}

void drop_links(Locked& locked, Handle* handle) {
    for (Link* link = &handle->link; link;) {
        if (Handle* source = std::exchange(link->source, nullptr)) {
            unhook(link);
            if (link->is_strong) locked.drop(source);
        }
        Link* const done = std::exchange(link, std::exchange(link->further, nullptr));
        if (done != &handle->link) delete done;
    }
}

/// Its object may now outlive it, so its children must keep it to learn when that ends.
void strengthen_children(Handle* handle) {
    for (Link* link = handle->dependents; link; link = link->next) {
        if (!std::exchange(link->is_strong, true)) retain(handle);
    }
}

void run(Owned owned) noexcept {
    try {
        if (owned.destroy) owned.destroy(owned.object);
    } catch (...) {
        // A release has no way to report what a destructor throws.
    }
}

/// After this nothing finds the handle.
void retire(Handle* handle) {
    unfile(handle);
    live_objects -= handle->is_counted;
    while (Link* link = handle->dependents) {
        mark_gone(link->dependent);
        unhook(link);
        link->source = nullptr;
    }
    if (handle->is_interned) {
        auto found = table<Texts>().find(*static_cast<std::string*>(handle->view.address));
        if (found != table<Texts>().end() && found->second == handle) table<Texts>().erase(found);
    }
    if (handle->hold == Hold::shared) leave_estate(handle);
}

/// An object ends before all that it needs. A chain of any length ends in this one loop.
void bury(Handle* dying) noexcept {
    while (Handle* const handle = dying) {
        dying = handle->next_dying;
        const auto let_go = [&](Locked& locked) {
            locked.dying = dying;
            drop_links(locked, handle);
            drop_keeps(locked, handle);
            dying = std::exchange(locked.dying, nullptr);
        };
        bool has_needs = false;
        {
            Locked locked;
            retire(handle);
            has_needs = handle->link.source || handle->link.further || handle->keeps;
            if (handle->hold == Hold::none && std::exchange(has_needs, false)) let_go(locked);
        }
        run(handle->owned);
        handle->share.reset();
        if (has_needs) {
            Locked locked;
            let_go(locked);
        }
        for (FurtherView* view = view_after(handle->view); view;) delete std::exchange(view, view_after(*view));
        delete handle;
    }
}

}  // namespace

void* retain(const void* handle) noexcept {
    if (handle) static_cast<Counted*>(untyped(handle))->references.fetch_add(1, std::memory_order_relaxed);
    return untyped(handle);
}

void release(const void* handle) noexcept {
    auto* const counted = static_cast<Counted*>(untyped(handle));
    if (!counted) return;
    if (counted->view.cls != &string_class) {
        if (counted->references.fetch_sub(1, std::memory_order_acq_rel) == 1) bury(static_cast<Handle*>(counted));
        return;
    }
    // Nothing finds a string, so its only reference is out of other threads' reach.
    const bool is_only = counted->references.load(std::memory_order_acquire) == 1;
    if (is_only || counted->references.fetch_sub(1, std::memory_order_acq_rel) == 1) {
        live_strings.fetch_sub(1, std::memory_order_relaxed);
        std::free(counted);
    }
}

void Deleter::operator()(const volatile void*) const noexcept {
    run(owned);
    release(estate);
}

void end_loan(Handle* handle) noexcept {
    Locked locked;
    if (--handle->loans == 0 && handle->hold == Hold::none) mark_gone(handle);
}

void end_borrows(Handle* handle) {
    Locked locked;
    for (Link* link = handle->dependents; link; link = link->next) mark_gone(link->dependent);
}

}  // namespace autobind_c
