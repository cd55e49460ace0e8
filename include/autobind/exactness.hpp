// Checks that keep a library's casters from changing a value on the way.
#pragma once

#include <array>
#include <tuple>
#include <variant>

#include "autobind/backend/casters.hpp"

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

bool is_one_character(py::handle source);
py::handle python_type(const std::type_info& type);

/// Whether a variant should hold `source` as an `Exact`, even if an earlier alternative would take it.
template <class Exact, class... Alternatives>
bool is_exact_alternative([[maybe_unused]] py::handle source) {
    if constexpr (std::is_same_v<Exact, bool>) {
        return PyBool_Check(source.ptr());
    } else if constexpr (is_integer<Exact>) {
        return PyLong_CheckExact(source.ptr());
    } else if constexpr (std::is_same_v<Exact, double>) {
        return PyFloat_Check(source.ptr());
    } else if constexpr (std::is_same_v<Exact, std::string>) {
        return (is_character<Alternatives> || ...) && PyUnicode_Check(source.ptr()) && !is_one_character(source);
    } else {
        return std::is_enum_v<Exact>;
    }
}

/// A bound class that has a base among the alternatives, and no derived class there that `source` is of.
template <class Exact, class... Alternatives>
bool is_most_derived(py::handle source) {
    const auto is_a = [source](auto* alternative) {
        using Other = std::remove_pointer_t<decltype(alternative)>;
        if constexpr (std::is_base_of_v<Exact, Other>) return PyObject_IsInstance(source.ptr(), python_type(typeid(Other)).ptr()) == 1;
        return false;
    };
    return is_a(static_cast<Exact*>(nullptr)) && !((!std::is_same_v<Exact, Alternatives> && is_a(static_cast<Alternatives*>(nullptr))) || ...);
}

void* bound_address(py::handle wrapper, const std::type_info& type);

/// A variant's caster takes the first alternative that fits: `True` as an int, 0.1 as a float, an object as its base.
template <class T, class... Alternatives>
bool load_exact_alternative(void* storage, py::handle source, std::variant<Alternatives...>*) {
    const auto load = [&](auto* alternative) {
        using Exact = std::remove_pointer_t<decltype(alternative)>;
        if constexpr (std::is_arithmetic_v<Exact> ? !is_character<Exact> : std::is_enum_v<Exact> || std::is_same_v<Exact, std::string>) {
            Loader<Exact> exact;
            if (!is_exact_alternative<Exact, Alternatives...>(source) || !exact.load(source, std::is_same_v<Exact, double>)) return false;
            loaded_as<T&>(storage).template emplace<Exact>(loaded_as<Exact&>(&exact));
            return true;
        } else if constexpr (((std::is_base_of_v<Alternatives, Exact> && !std::is_same_v<Alternatives, Exact> && is_bound<Exact>) || ...)) {
            if (!is_most_derived<Exact, Alternatives...>(source)) return false;
            loaded_as<T&>(storage).template emplace<Exact>(*static_cast<const Exact*>(bound_address(source, typeid(Exact))));
            return true;
        }
        return false;
    };
    return (load(static_cast<Alternatives*>(nullptr)) || ...);
}
template <class T>
bool load_exact_alternative(void*, py::handle, const void*) { return false; }

}  // namespace autobind
