// The end of a handle, of its object, and of what that object needed.
namespace autobind_c AUTOBIND_HIDDEN {
namespace {

/// The estates of objects in `shared_ptr`s that C++ made, whose end can only be polled. Each boxes a `weak_ptr`.
struct {
    Handle* first = nullptr;
    std::size_t count = 0;
    std::size_t next_sweep = 0;
} parked;

bool is_still_needed(const Handle* estate) {
    const auto* const watched = static_cast<const std::weak_ptr<void>*>(estate->owned.object);
    return watched && !watched->expired() && estate->keeps;
}

void sweep_parked(Locked& locked) {
    for (Handle** at = &parked.first; *at;) {
        if (is_still_needed(*at)) {
            at = &(*at)->next_dying;
        } else {
            --parked.count;
            locked.drop(std::exchange(*at, (*at)->next_dying));
        }
    }
    parked.next_sweep = 2 * parked.count;
}

void sweep_if_due(Locked& locked) {
    if (parked.count > parked.next_sweep) sweep_parked(locked);
}

/// A shared object may outlive its handle. This gives a reference to what it needs, for `settle`.
Handle* leave_estate(Handle* handle) noexcept {
    Deleter* const deleter = std::get_deleter<Deleter>(handle->share);
    Handle* estate = nullptr;
    try {
        gather_estate(handle, deleter ? deleter->estate : estate);
        if (estate) estate->owned = owned(new std::weak_ptr<void>(handle->share));
    } catch (const std::bad_alloc&) {
        // What it needs stays for good.
        handle->holders = 1;
        return nullptr;
    }
    return deleter ? as_handle(retain(deleter->estate)) : estate;
}

void settle(Locked& locked, Handle* estate) {
    if (!is_still_needed(estate)) return locked.drop(estate);
    sweep_if_due(locked);
    estate->next_dying = std::exchange(parked.first, estate);
    ++parked.count;
}

/// After this nothing finds the handle.
void retire(Handle* handle) noexcept {
    unfile(handle);
    live_objects -= handle->is_counted;
    while (Link* link = handle->dependents) {
        mark_gone(link->dependent);
        unhook(link);
        link->source = nullptr;
    }
    if (handle->is_interned) table<Texts>().erase(*static_cast<std::string*>(handle->view.address));
}

void dispose(Handle* handle) {
    unsigned index = 0;
    for (FurtherView* view = view_after(handle->view); view; ++index) {
        FurtherView* const done = std::exchange(view, view_after(*view));
        if (index >= handle->room) delete done;
    }
    delete handle;
}

/// An object ends before all that it needs, with the lock free. A chain of any length ends in this one loop.
void bury_and_unlock(Locked& locked) noexcept {
    while (Handle* const handle = locked.dying) {
        locked.dying = handle->next_dying;
        if (handle->hold != Hold::none) {
            Handle* const estate = handle->hold == Hold::shared ? leave_estate(handle) : nullptr;
            const bool is_last = !estate && !locked.dying && !handle->keeps && !handle->link.source;
            lock.unlock();
            run(handle->owned);
            handle->share.reset();
            if (is_last) return dispose(handle);
            lock.lock();
            if (estate) settle(locked, estate);
            if (handle->holders > 0) continue;
        }
        drop_links(locked, handle);
        drop_keeps(locked, handle);
        dispose(handle);
    }
    lock.unlock();
}

}  // namespace

void release(const void* handle) noexcept {
    auto* const counted = static_cast<Counted*>(untyped(handle));
    if (!counted) return;
    std::size_t count = counted->references.load(std::memory_order_acquire);
    while (count > 1) {
        if (counted->references.compare_exchange_weak(count, count - 1, std::memory_order_acq_rel)) return;
    }
    if (counted->view.cls != &string_class) return Locked().drop(static_cast<Handle*>(counted));
    live_strings.fetch_sub(1, std::memory_order_relaxed);
    std::free(counted);
}

void Deleter::operator()(const volatile void*) const noexcept {
    run(owned);
    release(estate);
}

std::size_t live_handles() noexcept {
    for (;;) {
        Locked locked;
        sweep_parked(locked);
        if (!locked.dying) return live_objects + live_strings.load(std::memory_order_relaxed);
    }
}

}  // namespace autobind_c
