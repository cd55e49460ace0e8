// Describes a C++ class to the runtime. A `Tag` is the class's C type, which has its `Type` and its `info`.
#pragma once

#include <type_traits>

#include "autobind_c/handles.hpp"

namespace autobind_c AUTOBIND_HIDDEN {

template <class Tag>
using TypeOf = std::conditional_t<std::is_const_v<Tag>, const typename Tag::Type, typename Tag::Type>;

inline void* untyped(const volatile void* address) { return const_cast<void*>(address); }

template <class T>
void destroy(void* object) {
    if constexpr (std::is_destructible_v<T>) delete static_cast<T*>(object);
}

template <class T>
Owned owned(const T* object) {
    return {untyped(object), &destroy<T>};
}

template <class From, class To>
void* upcast(void* object) {
    To* base = static_cast<From*>(object);
    return base;
}

template <class From, class To, class = void>
inline constexpr bool is_virtual_base = true;
template <class From, class To>
inline constexpr bool is_virtual_base<From, To, std::void_t<decltype(static_cast<From*>(std::declval<To*>()))>> = false;

template <class T>
std::true_type shares_itself(const std::enable_shared_from_this<T>*);
std::false_type shares_itself(...);

/// Owns an object through the user's own smart pointer.
template <class Holder>
struct HolderDeleter {
    std::optional<Holder> holder;
    void operator()(const volatile void*) { holder.reset(); }
};

template <class Tag>
struct Description : Class {
    using T = typename Tag::Type;

    Description& thrown_as(Status kind, std::string (*text)(void*) = nullptr) {
        status = kind;
        message = text;
        caught = []() -> void* {
            try {
                throw;
            } catch (T& thrown) {
                return std::addressof(thrown);
            } catch (...) {
                return nullptr;
            }
        };
        return *this;
    }

    template <class Holder>
    Description& held_by() {
        share = [](void* address, Owned) {
            return std::shared_ptr<void>(address, HolderDeleter<Holder>{Holder(static_cast<T*>(address))});
        };
        return *this;
    }

    Description& closed_by(Destroy close) {
        destroy = close;
        return *this;
    }

    Description& never_deleted() {
        share = [](void* address, Owned) { return std::shared_ptr<void>(address, Deleter{}); };
        return *this;
    }
};

template <class Tag, class... Ancestors>
Description<Tag> describe(const char* name) {
    using T = autobind::Identity<typename Tag::Type>;
    Description<Tag> cls;
    cls.name = name;
    cls.type = &typeid(T);
    cls.size = sizeof(T);
    cls.is_polymorphic = std::is_polymorphic_v<T>;
    cls.has_virtual_destructor = std::has_virtual_destructor_v<T>;
    if constexpr (std::is_destructible_v<T> && !autobind::is_incomplete<typename Tag::Type>) cls.destroy = &destroy<T>;
    if constexpr (sizeof...(Ancestors) > 0) {
        static const Ancestor all[] = {
            {&Ancestors::info, &upcast<T, typename Ancestors::Type>, is_virtual_base<T, typename Ancestors::Type>}...};
        cls.ancestors = all;
        cls.ancestor_count = sizeof...(Ancestors);
    }
    if constexpr (decltype(shares_itself(static_cast<T*>(nullptr)))::value) {
        cls.share = [](void* address, Owned object) -> std::shared_ptr<void> {
            T* typed = static_cast<T*>(address);
            return std::shared_ptr<T>(typed, Deleter{object});
        };
    }
    return cls;
}

/// A class that the runtime can find by an object's dynamic type.
struct Registered : Class {
    Registered(const Class& description);
    Registered(const Registered&) = delete;
    const Registered* previous;
};

/// Null for an object of a library that was built with no RTTI.
inline const std::type_info* dynamic_type_of(const void* polymorphic) {
    return (*static_cast<const std::type_info* const* const*>(polymorphic))[-1];
}

template <class Tag>
Tag* cast(const void* handle) {
    return handle && view_as(handle, Tag::info) ? static_cast<Tag*>(untyped(handle)) : nullptr;
}

}  // namespace autobind_c
