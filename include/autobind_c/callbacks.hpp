// Calls from C++ into C: callbacks and overrides.
#pragma once

#include "autobind_c/objects.hpp"

namespace autobind_c AUTOBIND_HIDDEN {

/// A callback's `data`, which is freed with the last copy. That also keeps what the callback gave to C++.
class UserData : public Held {
public:
    UserData(void* data, void (*data_free)(void*)) : Held(box({data, data_free})), data_(data) {}
    UserData(const UserData& other) : Held(as_handle(retain(other.handle_))), data_(other.data_) {}

    void* data() const { return data_; }

    /// An object that kept a part of itself would never end.
    void keep(Handle* given, Handle* self = nullptr) const {
        if (!is_within(given, self)) autobind_c::keep(handle_, given);
    }

private:
    void* data_;
};

inline void throw_if(const void* error) {
    if (error) throw_error(error);
}

template <class Action>
void when(bool condition, Action action) {
    if (condition) action();
}

/// What a `noexcept` method gives in place of an error.
template <class T>
T empty_result() {
    if constexpr (!std::is_void_v<T>) return {};
}

/// Where a callback puts a handle that it gives away.
template <class Tag>
struct Given {
    Given() = default;
    Given(const Given&) = delete;
    ~Given() { release(value); }

    /// Of a string. NULL stays NULL, for the codec to judge.
    const char* data(const char* name) const {
        return value ? (checked_address(value, string_class, true, name), string_text(value).data()) : nullptr;
    }
    std::size_t size() const { return value ? string_text(value).size() : SIZE_MAX; }

    Tag* value = nullptr;
};

/// The target of a `std::function`. `invoke` is generated, and converts the arguments.
/// It takes its own copy of `user`, since a callback may replace itself.
template <auto invoke, class Callback>
auto callback(Callback function, const UserData& user) {
    return [function, user](auto&&... arguments) -> decltype(auto) { return invoke(function, user, arguments...); };
}

/// The object as the class that its `subclass` function makes.
template <class Subclass, class T>
Subclass& as_subclass(const T& object) {
    const std::type_info* type = dynamic_type_of(std::addressof(object));
    if (!type || *type != typeid(Subclass)) refuse(Status::type, "self", "was not made by this class's `subclass`");
    return *static_cast<Subclass*>(dynamic_cast<void*>(const_cast<T*>(std::addressof(object))));
}

}  // namespace autobind_c
