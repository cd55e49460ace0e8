// Objects that change hands.
namespace autobind_c AUTOBIND_HIDDEN {
namespace {

/// The first of the handle's views whose class has this member.
template <class Member>
const View* view_with(const Handle* handle, Member Class::* member) {
    const View* best = nullptr;
    for (const View* view = &handle->view; view; view = view_after(*view)) {
        if (view->cls->*member && (!best || derives_from(*view->cls, *best->cls))) best = view;
    }
    return best;
}

void become_owner(Locked& locked, Handle* handle, Hold hold) {
    drop_links(locked, handle);
    handle->hold = hold;
    update_homes(handle);
}

void become_shared(Handle* handle, std::shared_ptr<void> owner) {
    handle->share = std::move(owner);
    handle->owned = {};
    handle->hold = Hold::shared;
    strengthen_children(handle);
}

/// For a class that shares itself or has a holder. Making a holder runs the user's code, so no lock is held.
void share_from_the_start(Handle* handle) {
    const View* const view = view_with(handle, &Class::share);
    if (!view) return;
    Owned object;
    {
        Locked locked;
        if (handle->hold != Hold::sole) return;
        object = std::exchange(handle->owned, {});
    }
    std::shared_ptr<void> owner = view->cls->share(view->address, object);
    Locked locked;
    become_shared(handle, std::move(owner));
}

/// Whether it lies inside the object that it was borrowed from.
bool is_part(const Handle* handle) {
    const Handle* const source = handle->hold == Hold::none ? handle->link.source : nullptr;
    for (const View* view = source ? &source->view : nullptr; view; view = view_after(*view)) {
        if (address_of(handle) - reinterpret_cast<std::uintptr_t>(view->address) < view->cls->size) return true;
    }
    return false;
}

const char* objection_to(const Handle* handle, Claim::Need need, const Class* deleted_as) {
    if (handle->is_being_taken || (handle->sharers > 0 && need != Claim::any_owner)) return "is given more than once";
    switch (handle->hold) {
        case Hold::fixed:
            return "is an error, which owns its exception";
        case Hold::shared:
            return need == Claim::any_owner ? nullptr : "is shared, and so cannot be given away";
        case Hold::none:
            if (need != Claim::no_other_owner) return "is borrowed, and only an owner can give or share";
            return is_part(handle) ? "is a part of another object" : nullptr;
        case Hold::sole:
            break;
    }
    const bool is_sliced =
        deleted_as && !deleted_as->has_virtual_destructor && handle->owned.destroy != deleted_as->destroy;
    return is_sliced ? "would be deleted through a base that has no virtual destructor" : nullptr;
}

/// Undoes `share_from_the_start` for an object that its constructor gave to a parent.
bool stop_sharing(Handle* handle) {
    Deleter* const deleter = std::get_deleter<Deleter>(handle->share);
    if (!deleter || deleter->estate || handle->share.use_count() > 1) return false;
    deleter->owned = {};
    handle->share.reset();
    return true;
}

}  // namespace

Claim::Claim(Handle* handle, const char* parameter, Need need, const Class* deleted_as) : handle_(handle), need_(need) {
    if (!handle) return;
    Locked locked;
    if (const char* objection = objection_to(handle, need, deleted_as)) refuse(Status::owner, parameter, objection);
    if (need == any_owner) {
        ++handle->sharers;
    } else {
        handle->is_being_taken = true;
    }
    // A callback may release the caller's reference during the call.
    retain(handle);
}

Claim::~Claim() {
    if (!handle_) return;
    try {
        leave_to(nullptr);
    } catch (const std::bad_alloc&) {
        // The estate stays for good, as it would have.
    }
    Locked locked;
    if (need_ == any_owner) {
        --handle_->sharers;
    } else {
        handle_->is_being_taken = false;
    }
    locked.drop(handle_);
}

void Claim::take() {
    if (!handle_) return;
    Locked locked;
    gather_estate(handle_, estate_);
    mark_gone(handle_);
    handle_->owned = {};
    handle_->hold = Hold::none;
}

void Claim::leave_to(Handle* heir) {
    if (need_ == any_owner && handle_ && heir) {
        Locked locked;
        for (Link* link = &handle_->link; link; link = link->further) {
            if (link->source && home_of(link->source) == home_of(heir)) link->ends_with_handle = true;
        }
    }
    if (!estate_) return;
    Locked locked;
    bequeath(locked, std::exchange(estate_, nullptr), address_of(handle_), heir ? home_of(heir) : nullptr);
}

std::shared_ptr<void> Claim::share() {
    if (!handle_) return nullptr;
    Locked locked;
    if (handle_->hold == Hold::sole) {
        // The deleter gets the object only once nothing can fail.
        std::shared_ptr<void> owner(handle_->owned.object, Deleter{});
        std::get_deleter<Deleter>(owner)->owned = handle_->owned;
        become_shared(handle_, std::move(owner));
    }
    return handle_->share;
}

void give_to_caller(Handle* handle) {
    if (!handle) return;
    {
        Locked locked;
        if (handle->hold != Hold::none || is_gone(handle)) return;
        if (const View* view = view_with(handle, &Class::destroy)) handle->owned = {view->address, view->cls->destroy};
        become_owner(locked, handle, Hold::sole);
        gather_keeps(locked, handle);
    }
    share_from_the_start(handle);
}

void adopt(Handle* child, Handle* parent) {
    if (!child || !parent || child == parent) return;
    Locked locked;
    if (is_gone(child) || child->hold == Hold::fixed) return;
    if (child->hold == Hold::shared && !stop_sharing(child)) return;
    Handle* estate = nullptr;
    gather_estate(child, estate);
    strengthen_children(child);
    drop_links(locked, child);
    child->owned = {};
    child->hold = Hold::none;
    // A parent that was borrowed from its new child has no owner that a handle knows.
    if (!is_gone(parent) && !depends_on(parent, child)) add_link(child, parent, parent->hold != Hold::sole);
    update_homes(child);
    if (estate) bequeath(locked, estate, address_of(child), home_of(child));
}

void set_parent(Handle* child, Handle* parent) { parent ? adopt(child, parent) : give_to_caller(child); }

}  // namespace autobind_c
