// What C++ objects keep alive. An estate is a box that does so for an object which no handle owns any more.
namespace autobind_c AUTOBIND_HIDDEN {
namespace {

Handle* new_box(Owned owned) {
    auto* handle = new Handle();
    handle->view.cls = &box_class;
    handle->view.address = handle;
    handle->hold = Hold::fixed;
    handle->is_counted = false;
    handle->owned = owned;
    return handle->home = handle;
}

std::uintptr_t address_of(const Handle* handle) { return reinterpret_cast<std::uintptr_t>(handle->view.address); }

Handle* kept_by(const Keep* keep) { return std::get<Handle*>(*keep->key); }

void add_keep(Handle* home, const KeepKey& key) {
    if (!home) home = module_keeper();
    Handle* const kept = std::get<Handle*>(key);
    // No object keeps its own part, which keeps it.
    if (home_of(kept) == home) return;
    auto& [stored, keep] = *table<Keeps>().try_emplace(key).first;
    // An address may have had another object, whose home would let go too soon.
    if (keep.count++ > 0) {
        unhook(&keep);
    } else {
        retain(kept);
        kept->was_kept = true;
    }
    keep.key = &stored;
    push(home->keeps, &keep);
}

void drop_keep(Locked& locked, Keep* keep) {
    locked.drop(kept_by(keep));
    unhook(keep);
    table<Keeps>().erase(KeepKey(*keep->key));
}

void drop_keeps(Locked& locked, Handle* handle) {
    while (handle->keeps) drop_keep(locked, handle->keeps);
}

void move_keep(Keep* keep, Handle* home) {
    unhook(keep);
    push(home->keeps, keep);
}

/// Moves all that the handle keeps for its object into an estate, which is made if need be.
void gather_estate(Handle* handle, Handle*& estate) {
    const auto made = [&] { return estate ? estate : estate = new_box({}); };
    while (handle->keeps) move_keep(handle->keeps, made());
    for (Link* link = &handle->link; link && handle->hold != Hold::none; link = link->further) {
        if (link->source && !link->ends_with_handle) add_keep(made(), {address_of(made()), "", link->source});
    }
}

void bequeath(Locked& locked, Handle* estate, std::uintptr_t address, Handle* home) {
    // A child often points back at its new owner.
    for (Keep* keep = estate->keeps; keep && home;) {
        Keep* const current = std::exchange(keep, keep->next);
        if (home_of(kept_by(current)) == home) drop_keep(locked, current);
    }
    if (estate->keeps) add_keep(home, {address, "(estate)", estate});
    locked.drop(estate);
}

/// An object that has a new owner takes along what is kept for it and for its parts.
void gather_keeps(Locked& locked, Handle* handle) {
    Keeps& keeps = table<Keeps>();
    for (const View* view = &handle->view; view; view = view_after(*view)) {
        const auto start = reinterpret_cast<std::uintptr_t>(view->address);
        auto at = keeps.lower_bound({start, "", nullptr});
        while (at != keeps.end() && std::get<0>(at->first) < start + view->cls->size) {
            Keep* const keep = &(at++)->second;
            if (home_of(kept_by(keep)) == handle) {
                drop_keep(locked, keep);
            } else {
                move_keep(keep, handle);
            }
        }
    }
}

}  // namespace

Handle* box(Owned owned) {
    try {
        return new_box(owned);
    } catch (const std::bad_alloc&) {
        run(owned);
        throw;
    }
}

void* contents_of(Handle* box) { return box->owned.object; }

Handle* intern(std::string_view text) {
    Locked locked;
    Texts& texts = table<Texts>();
    const auto found = texts.find(text);
    if (found != texts.end()) return as_handle(retain(found->second));
    auto copy = std::make_unique<std::string>(text);
    std::unique_ptr<Handle> handle(new_box(owned(copy.get())));
    texts.emplace(*copy, handle.get());
    handle->view.address = copy.release();
    handle->is_interned = true;
    return handle.release();
}

Handle* module_keeper() {
    static Handle* const keeper = new_box({});
    return keeper;
}

void keep(Handle* keeper, Handle* kept, const char* slot) {
    if (!keeper || !kept) return;
    Locked locked;
    add_keep(home_of(keeper), {address_of(keeper), slot, kept});
}

void keep_needs(Handle* keeper, Handle* original) {
    if (!keeper || !original) return;
    Locked locked;
    Handle* const home = home_of(keeper);
    const auto need = [&](Handle* kept) {
        // An iterator that came from the keeper needs only the keeper.
        if (!home || !depends_on(kept, home)) add_keep(home, {address_of(keeper), "", kept});
    };
    // A borrowed object's needs are its home's, and all of those that bear on it go with its address.
    if (original->hold == Hold::none) return need(original);
    if (original == home) return;
    for (Link* link = &original->link; link; link = link->further) {
        if (link->source) need(link->source);
    }
    std::vector<Handle*> all;
    for (Keep* keep = original->keeps; keep; keep = keep->next) all.push_back(kept_by(keep));
    for (Handle* kept : all) need(kept);
}

void keep_only(Handle* keeper, Handle* kept, const char* slot) {
    if (!keeper) return;
    Locked locked;
    Keeps& keeps = table<Keeps>();
    auto at = keeps.lower_bound({address_of(keeper), slot, nullptr});
    while (at != keeps.end() && std::get<0>(at->first) == address_of(keeper) && std::get<1>(at->first) == slot) {
        Keep* const keep = &(at++)->second;
        if (kept_by(keep) != kept) drop_keep(locked, keep);
    }
}

void stop_keeping(Handle* keeper, Handle* kept, const char* slot) {
    if (!keeper || !kept) return;
    Locked locked;
    const auto found = table<Keeps>().find({address_of(keeper), slot, kept});
    if (found != table<Keeps>().end() && --found->second.count == 0) drop_keep(locked, &found->second);
}

bool is_within(Handle* part, Handle* whole) {
    if (!part || !whole) return false;
    Locked locked;
    return depends_on(part, whole);
}

}  // namespace autobind_c
