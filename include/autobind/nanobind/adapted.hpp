// Makes nanobind casters of AutoBind's own.
#pragma once

#include "autobind/descriptions.hpp"

namespace autobind AUTOBIND_HIDDEN {

template <class T> using Caster = py::detail::make_caster<T>;
template <class T> inline constexpr auto caster_name = Caster<T>::Name;

/// Ends the name of a caster that may take None. nanobind passes None only to those.
inline constexpr auto or_none = py::detail::const_name(" | None");

/// Sets the Python error for the exception that is being handled. nanobind's casters must not throw.
void set_python_error() noexcept;

struct AdaptedTag {};

/// `Own` derives from `OwnCaster`.
template <class Own>
struct Adapted : Own, AdaptedTag {
    static constexpr auto Name = Own::name;
    template <class A> using Cast = Moved<A>;

    template <class A>
    bool can_cast() const { return Own::template fits<A>(); }

    bool from_python(py::handle source, std::uint32_t flags, py::detail::cleanup_list*) noexcept {
        try {
            return Own::load(source, flags & py::detail::cast_flags::convert);
        } catch (...) {
            return false;
        }
    }

    template <class T>
    static py::handle from_cpp(T&& value, py::rv_policy, py::detail::cleanup_list*) noexcept {
        try {
            return to_python_with<Own>(std::forward<T>(value));
        } catch (...) {
            set_python_error();
            return {};
        }
    }
};

}  // namespace autobind
