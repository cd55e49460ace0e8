// Chooses the alternative of a variant that holds a Python value without changing it.
#pragma once

#include <variant>

#include "autobind/exactness.hpp"

namespace autobind AUTOBIND_HIDDEN {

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
template <class... Alternatives>
std::optional<std::variant<Alternatives...>> exact_alternative(py::handle source) {
    std::optional<std::variant<Alternatives...>> loaded;
    const auto load = [&](auto* alternative) {
        using Exact = std::remove_pointer_t<decltype(alternative)>;
        if constexpr (std::is_arithmetic_v<Exact> ? !is_character<Exact> : std::is_enum_v<Exact> || std::is_same_v<Exact, std::string>) {
            Loader<Exact> exact;
            if (!is_exact_alternative<Exact, Alternatives...>(source) || !exact.load(source, std::is_same_v<Exact, double>)) return false;
            loaded.emplace(std::in_place_type<Exact>, loaded_as<Exact&>(&exact));
            return true;
        } else if constexpr (((std::is_base_of_v<Alternatives, Exact> && !std::is_same_v<Alternatives, Exact> && is_bound<Exact>) || ...)) {
            if (!is_most_derived<Exact, Alternatives...>(source)) return false;
            loaded.emplace(std::in_place_type<Exact>, *static_cast<const Exact*>(bound_address(source, typeid(Exact))));
            return true;
        }
        return false;
    };
    static_cast<void>((load(static_cast<Alternatives*>(nullptr)) || ...));
    return loaded;
}

}  // namespace autobind
