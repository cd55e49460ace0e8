// Handles: what a pointer of the C API points at, and all that can be done with one.
#pragma once

#include <atomic>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <typeinfo>

#include "autobind/idioms.hpp"

#define AUTOBIND_C_EXPORT __attribute__((visibility("default")))

namespace autobind_c AUTOBIND_HIDDEN {

/// In the order of the header's constants.
enum class Status : int { ok, runtime, range, value, overflow, memory, null, type, constant, gone, owner };

struct Class;
struct Handle;

using Destroy = void (*)(void* object);

/// An object, with the way to end it.
struct Owned {
    void* object = nullptr;
    Destroy destroy = nullptr;
};

/// Ends an object that a handle gave to a `shared_ptr`, and then lets go of what that object needed.
struct Deleter {
    Owned owned;
    Handle* estate = nullptr;
    void operator()(const volatile void*) const noexcept;
};

struct Ancestor {
    const Class* cls;
    void* (*cast)(void* derived);
    /// Whether a virtual base is on the way, so that other classes of the object may share it.
    bool is_virtual;
};

struct Class {
    const char* name = "";
    const std::type_info* type = nullptr;
    std::size_t size = 0;
    bool is_polymorphic = false;
    bool has_virtual_destructor = false;
    /// Each bound class that it converts to.
    const Ancestor* ancestors = nullptr;
    std::size_t ancestor_count = 0;
    Destroy destroy = nullptr;
    /// For a class whose objects are shared from the start.
    std::shared_ptr<void> (*share)(void* address, Owned owned) = nullptr;
    /// For an exception. `caught` gives the one in flight, if it is of this class.
    Status status = Status::ok;
    void* (*caught)() = nullptr;
    std::string (*message)(void* object) = nullptr;
};

/// A handle's object, seen as one of its classes.
struct View {
    const Class* cls = nullptr;
    void* address = nullptr;
    std::atomic<View*> next{nullptr};
};

inline constexpr unsigned char const_flag = 1, gone_flag = 2;

/// The start of every handle. Calls read it with no lock.
struct Counted {
    View view;
    std::atomic<std::size_t> references{1};
    std::atomic<unsigned char> flags{0};
};

/// What a new handle keeps alive. Null ones are passed over.
using Sources = std::initializer_list<Handle*>;

inline Handle* as_handle(const void* pointer) { return static_cast<Handle*>(const_cast<void*>(pointer)); }

inline bool is_const(const void* handle) {
    return handle && (static_cast<const Counted*>(handle)->flags.load(std::memory_order_relaxed) & const_flag);
}

inline void* view_as(const void* handle, const Class& cls) {
    const View* view = &static_cast<const Counted*>(handle)->view;
    do {
        if (view->cls == &cls) return view->address;
    } while ((view = view->next.load(std::memory_order_acquire)));
    return nullptr;
}

[[noreturn, gnu::cold]] void refuse_handle(const void* handle, const Class& cls, const char* parameter);

inline void* checked_address(const void* handle, const Class& cls, bool may_be_const, const char* parameter) {
    const unsigned char forbidden = may_be_const ? gone_flag : gone_flag | const_flag;
    if (handle && !(static_cast<const Counted*>(handle)->flags.load(std::memory_order_relaxed) & forbidden)) {
        if (void* address = view_as(handle, cls)) return address;
    }
    refuse_handle(handle, cls, parameter);
}

void* retain(const void* handle) noexcept;
void release(const void* handle) noexcept;
std::size_t live_handles() noexcept;
const char* type_name(const void* handle) noexcept;

/// An object on its way to C.
struct Arrival {
    const Class& cls;
    void* address;
    bool is_const;
    Sources sources;
};

// Each of these gives a reference to the object's one handle.
Handle* borrow(const Arrival& object);
/// `is_new` says that it was made just now, so that no handle can be its own yet.
Handle* own(const Arrival& object, Owned owned, bool is_new);
/// `owner` is a copy of the result, which still exists.
Handle* share(const Arrival& object, std::shared_ptr<void> owner);
/// `is_loan` is set where the handle must end with the callback, by `end_loan`.
Handle* lend(const Arrival& object, bool& is_loan);
void end_loan(Handle* handle) noexcept;

/// A handle that C never sees, for something that is only kept alive.
Handle* box(Owned owned);
/// A box of a `std::string`. Equal texts share one, so that storing the same text again costs nothing.
Handle* intern(std::string_view text);
void* contents_of(Handle* box);

/// Stands for the module, which keeps things for good.
Handle* module_keeper();
void keep(Handle* keeper, Handle* kept, const char* slot = "");
/// For a keeper that has a copy of `original`, and so needs what that needs.
void keep_needs(Handle* keeper, Handle* original);
void keep_only(Handle* keeper, Handle* kept, const char* slot);
void stop_keeping(Handle* keeper, Handle* kept, const char* slot = "");
bool is_within(Handle* part, Handle* whole);

void give_to_caller(Handle* handle);
/// A null `parent` leaves it as it is.
void adopt(Handle* child, Handle* parent);
/// A null `parent` gives it to the caller.
void set_parent(Handle* child, Handle* parent);
/// For a container that is about to move or destroy the elements that it has lent.
void end_borrows(Handle* handle);
void invalidate(const void* address, const std::type_info& type);

/// Reserves an object for a call that will take or share it, so that a later refusal leaves it as it was.
class Claim {
public:
    enum Need { only_owner, no_other_owner, any_owner };

    /// `deleted_as` is the class through which C++ will delete it, where that is known.
    Claim(Handle* handle, const char* parameter, Need need, const Class* deleted_as = nullptr);
    Claim(const Claim&) = delete;
    ~Claim();

    void take();
    /// Says who has the object now. What a taken one kept alive is kept by `heir`, or else for good.
    void leave_to(Handle* heir);
    std::shared_ptr<void> share();

private:
    Handle* handle_;
    Handle* estate_ = nullptr;
    Need need_;
};

/// One reference to a handle.
class Held {
public:
    explicit Held(Handle* handle = nullptr) : handle_(handle) {}
    Held(const Held&) = delete;
    ~Held() {
        if (handle_) release(handle_);
    }

    Handle* handle() const { return handle_; }

    template <class Tag>
    void to(Tag** out) {
        if (out) *out = reinterpret_cast<Tag*>(std::exchange(handle_, nullptr));
    }

protected:
    Handle* handle_;
};

/// The module defines these, since they have its name.
extern const Class string_class, error_class;

Handle* new_string(const char* text, std::size_t size);
Handle* string_new(const char* text, std::size_t size) noexcept;
std::string_view string_text(const void* handle) noexcept;

}  // namespace autobind_c

namespace autobind AUTOBIND_HIDDEN {

/// For the user's code: C++ has destroyed this object.
template <class T>
void invalidate(const T* object) {
    autobind_c::invalidate(object, typeid(Identity<T>));
}

}  // namespace autobind
