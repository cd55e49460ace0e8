// The form of the casters that AutoBind brings. Each back end adapts it to its library's.
#pragma once

#include "autobind/backend/library.hpp"

namespace autobind AUTOBIND_HIDDEN {

template <class T> using Plain = py::detail::intrinsic_t<T>;
template <class T> using Bare = std::remove_cv_t<std::remove_reference_t<T>>;

template <class T> inline constexpr bool is_unique = false;
template <class T> inline constexpr bool is_unique<std::unique_ptr<T>> = true;
template <class T> inline constexpr bool is_shared = false;
template <class T> inline constexpr bool is_shared<std::shared_ptr<T>> = true;
template <class T> inline constexpr bool is_weak = false;
template <class T> inline constexpr bool is_weak<std::weak_ptr<T>> = true;

template <class T>
inline constexpr bool is_character =
#if defined(__cpp_char8_t)
    std::is_same_v<T, char8_t> ||
#endif
    std::is_same_v<T, char> || std::is_same_v<T, wchar_t> || std::is_same_v<T, char16_t> || std::is_same_v<T, char32_t>;

/// The form in which a caster gives up its value for a parameter of type `A`.
template <class A>
using Moved = std::conditional_t<std::is_pointer_v<std::remove_reference_t<A>>, Plain<A>*,
                                 std::conditional_t<std::is_lvalue_reference_v<A>, Plain<A>&, Plain<A>&&>>;

/// A derived caster has a `name`, `bool load(py::handle, bool convert)` and `static py::object to_python(T)`.
template <class T>
struct OwnCaster {
    using Value = T;

    /// Whether what has loaded can be an argument of type `A`.
    template <class A>
    bool fits() const { return true; }

    operator T*() { return std::addressof(*value); }
    operator T&() { return *value; }
    operator T&&() { return std::move(*value); }

    std::optional<T> value;
};

template <class Own, class T>
py::handle to_python_with(T&& value) {
    if constexpr (std::is_pointer_v<Bare<T>>) {
        return (value ? Own::to_python(*value) : py::none()).release();
    } else {
        return Own::to_python(std::forward<T>(value)).release();
    }
}

}  // namespace autobind
