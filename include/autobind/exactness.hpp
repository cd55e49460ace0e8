// Checks that keep a library's casters from changing a value on the way.
#pragma once

#include <array>
#include <tuple>

#include "autobind/bytes.hpp"

namespace autobind AUTOBIND_HIDDEN {

template <class T> inline constexpr bool is_integer = std::is_integral_v<T> && !is_character<T> && !std::is_same_v<T, bool>;
template <class T> struct IsInteger : std::bool_constant<is_integer<T>> {};
template <class T> struct IsShared : std::bool_constant<is_shared<T>> {};
template <class T> struct IsTextView : std::is_same<T, std::string_view> {};

/// Whether `Test` holds for the type, or for an element at any depth.
template <template <class> class Test, class T>
struct Holds : Test<T> {};
template <template <class> class Test, template <class...> class Container, class... A>
struct Holds<Test, Container<A...>> : std::disjunction<Test<Container<A...>>, Holds<Test, std::remove_const_t<A>>...> {};
template <template <class> class Test, class T, std::size_t size>
struct Holds<Test, std::array<T, size>> : Holds<Test, T> {};

template <class T, class = void> inline constexpr bool has_elements = false;
template <class T> inline constexpr bool has_elements<T, std::void_t<typename T::value_type>> = true;
template <class T, class = void> inline constexpr bool is_map = false;
template <class T> inline constexpr bool is_map<T, std::void_t<typename T::mapped_type>> = true;
template <class T> inline constexpr bool is_optional = false;
template <class T> inline constexpr bool is_optional<std::optional<T>> = true;
template <class T> inline constexpr bool is_tuple = false;
template <class... A> inline constexpr bool is_tuple<std::tuple<A...>> = true;
template <class A, class B> inline constexpr bool is_tuple<std::pair<A, B>> = true;

using Check = bool (*)(py::handle source);
/// A number that is no integer, such as a numpy.float32 or a Decimal.
bool is_fractional(py::handle source);
/// Whether `check` holds for an item of a sequence, a set or a dict. With several, they go by position.
bool any_item(py::handle source, std::initializer_list<Check> checks);

template <class T> bool loses_fraction(py::handle source);

template <class Tuple, std::size_t... I>
bool loses_fraction_by_position(py::handle source, std::index_sequence<I...>) {
    return any_item(source, {&loses_fraction<std::remove_const_t<std::tuple_element_t<I, Tuple>>>...});
}

/// Whether a caster that may convert would cut such a number down to an integer element.
template <class T>
bool loses_fraction([[maybe_unused]] py::handle source) {
    if constexpr (is_integer<T>) {
        return is_fractional(source);
    } else if constexpr (!Holds<IsInteger, T>::value || is_bound<T>) {
        return false;
    } else if constexpr (is_optional<T>) {
        return loses_fraction<typename T::value_type>(source);
    } else if constexpr (is_tuple<T>) {
        return loses_fraction_by_position<T>(source, std::make_index_sequence<std::tuple_size_v<T>>());
    } else if constexpr (has_elements<T>) {
        return any_item(source, {&loses_fraction<typename T::value_type>});
    } else {
        return false;
    }
}

}  // namespace autobind
