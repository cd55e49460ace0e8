// A caster for a variant that first tries the exact alternative. nanobind's own cannot be a base.
#pragma once

#include "autobind/alternatives.hpp"

namespace autobind AUTOBIND_HIDDEN {

template <class... Alternatives>
struct VariantCaster : OwnCaster<std::variant<Alternatives...>> {
    static constexpr auto Name = py::detail::union_name(caster_name<Alternatives>...);
    template <class A> using Cast = Moved<A>;

    template <class A>
    bool can_cast() const { return true; }

    bool from_python(py::handle source, std::uint32_t flags, py::detail::cleanup_list* temporaries) noexcept {
        try {
            if (auto exact = exact_alternative<Alternatives...>(source)) return this->value.emplace(std::move(*exact)), true;
            const std::uint32_t strict = flags & ~std::uint32_t{py::detail::cast_flags::convert};
            if ((load_as<Alternatives>(source, strict, temporaries) || ...)) return true;
            return strict != flags && (load_as<Alternatives>(source, flags, temporaries) || ...);
        } catch (...) {
            return false;
        }
    }

    template <class Given>
    static py::handle from_cpp(Given&& given, py::rv_policy policy, py::detail::cleanup_list* call) noexcept {
        if constexpr (std::is_pointer_v<Bare<Given>>) {
            return given ? from_cpp(*given, policy, call) : py::none().release();
        } else {
            const auto convert = [&](auto&& held) { return Caster<decltype(held)>::from_cpp(std::forward<decltype(held)>(held), policy, call); };
            return std::visit(convert, std::forward<Given>(given));
        }
    }

private:
    template <class Alternative>
    bool load_as(py::handle source, std::uint32_t flags, py::detail::cleanup_list* temporaries) {
        Caster<Alternative> caster;
        if (!caster.from_python(source, py::detail::flags_for_local_caster<Alternative>(flags), temporaries)) return false;
        if (!caster.template can_cast<Alternative>()) return false;
        this->value.emplace(std::in_place_type<Alternative>, caster.operator py::detail::cast_t<Alternative>());
        return true;
    }
};

}  // namespace autobind

template <class First, class Second, class... Rest>
struct nanobind::detail::type_caster<std::variant<First, Second, Rest...>> : autobind::VariantCaster<First, Second, Rest...> {};
