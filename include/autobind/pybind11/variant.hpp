// pybind11's caster for a variant, which first tries the exact alternative.
#pragma once

#include "autobind/alternatives.hpp"

template <class First, class Second, class... Rest>
struct pybind11::detail::type_caster<std::variant<First, Second, Rest...>> : variant_caster<std::variant<First, Second, Rest...>> {
    bool load(handle source, bool convert) {
        auto exact = autobind::exact_alternative<First, Second, Rest...>(source);
        if (exact) this->value = std::move(*exact);
        return exact || variant_caster<std::variant<First, Second, Rest...>>::load(source, convert);
    }
};
