// Reads and makes converted values with nanobind's casters.
#pragma once

#include "autobind/backend/class_casters.hpp"
#include "autobind/backend/standard_casters.hpp"

namespace autobind AUTOBIND_HIDDEN {

template <class R, class... A>
inline constexpr auto callable_name = py::detail::const_name("collections.abc.Callable[[") + py::detail::concat(caster_name<A>...) +
                                      py::detail::const_name("], ") + caster_name<R> + py::detail::const_name("]") + or_none;

template <class T>
inline constexpr bool is_bound = is_incomplete<T> || py::detail::is_base_caster_v<Caster<T>>;

template <class List, class Element> using ListCaster = py::detail::list_caster<List, Element>;
template <class Map, class Key, class Value> using MapCaster = py::detail::dict_caster<Map, Key, Value>;

template <class Items>
bool load_octets(py::handle source, bool convert, Items& items);

/// A list that takes bytes too.
template <class Items>
struct OctetsCaster : ListCaster<Items, typename Items::value_type> {
    bool from_python(py::handle source, std::uint32_t flags, py::detail::cleanup_list* temporaries) noexcept {
        return load_octets(source, flags & py::detail::cast_flags::convert, this->value) ||
               ListCaster<Items, typename Items::value_type>::from_python(source, flags, temporaries);
    }
};

template <class T, class = void>
inline constexpr bool is_matrix = false;
template <class T> inline constexpr bool is_matrix<T, std::void_t<typename Caster<T>::NDArray>> = true;

/// What implicit conversions make while a value loads. It lives as long as the value.
struct TemporaryList : py::detail::cleanup_list {
    TemporaryList() : cleanup_list(nullptr, py::detail::internals) {}
    TemporaryList(const TemporaryList&) = delete;
    ~TemporaryList();

    /// A list or tuple as a NumPy array, and anything else as it is.
    py::handle as_array(py::handle source);
};

/// Some casters make a new value on each use, so this keeps one that can be referred to.
template <class T>
struct KeepingCaster : TemporaryList {
    bool load(py::handle source, bool convert) {
        if constexpr (is_matrix<T>) source = convert ? as_array(source) : source;
        const std::uint32_t flags = convert ? std::uint32_t{py::detail::cast_flags::convert} : 0;
        if (!caster.from_python(source, flags, this) || !caster.template can_cast<T>()) return false;
        kept.emplace(caster);
        return true;
    }

    operator T*() { return std::addressof(kept->value); }
    operator T&() { return kept->value; }
    operator T&&() { return std::move(kept->value); }

private:
    /// Made in place: a copy of an `Eigen::Ref` may point into the original.
    struct Kept {
        explicit Kept(Caster<T>& loaded) : value(loaded.operator py::detail::cast_t<T>()) {}
        T value;
    };

    Caster<T> caster;
    std::optional<Kept> kept;
};

template <class T>
auto* choose_loader() {
    if constexpr (is_character<T>) {
        return static_cast<CharacterLoader<T>*>(nullptr);
    } else if constexpr (std::is_base_of_v<AdaptedTag, Caster<T>>) {
        return static_cast<Caster<T>*>(nullptr);
    } else if constexpr (std::is_arithmetic_v<T>) {
        return static_cast<NumberCaster<T>*>(nullptr);
    } else if constexpr (std::is_same_v<T, std::string> || std::is_same_v<T, std::string_view>) {
        return static_cast<TextCaster<T>*>(nullptr);
    } else {
        return static_cast<KeepingCaster<T>*>(nullptr);
    }
}
template <class T> using Loader = std::remove_pointer_t<decltype(choose_loader<T>())>;

template <class A>
decltype(auto) loaded_as(void* storage) {
    return std::move(*static_cast<Loader<Plain<A>>*>(storage)).operator Moved<A>();
}

void make_read_only(py::handle array);

/// A new reference, or null. With a `view_owner`, what can be a view of C++ memory is one.
template <class T, class Given>
py::handle cast_converted(Given&& value, [[maybe_unused]] py::handle view_owner) {
    if constexpr (is_character<T>) {
        return CharacterLoader<T>::to_python(value).release();
    } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
        return Caster<T>::from_cpp(value, py::rv_policy::copy, nullptr);
    } else {
        py::detail::cleanup_list call(view_owner.ptr(), py::detail::internals);
        const py::rv_policy policy = view_owner ? py::rv_policy::reference_internal_v : py::rv_policy::automatic_reference_v;
        const py::handle result = Caster<T>::from_cpp(std::forward<Given>(value), policy, &call);
        call.release();
        if constexpr (is_matrix<T> && std::is_const_v<std::remove_reference_t<Given>>) {
            if (result && view_owner) make_read_only(result);
        }
        return result;
    }
}

}  // namespace autobind
