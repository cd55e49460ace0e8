// Reads and makes converted values with pybind11's casters.
#pragma once

#include "autobind/descriptions.hpp"

namespace autobind AUTOBIND_HIDDEN {

template <class T> using Caster = py::detail::make_caster<T>;
template <class T> inline constexpr auto caster_name = Caster<T>::name;

/// Ends the name of a caster that may take None. pybind11 needs no telling.
inline constexpr auto or_none = py::detail::const_name("");

template <class R, class... A>
inline constexpr auto callable_name = py::detail::const_name("collections.abc.Callable[[") +
                                      py::detail::concat(py::detail::return_descr(caster_name<A>)...) + py::detail::const_name("], ") +
                                      py::detail::return_descr(caster_name<R>) + py::detail::const_name("]");

template <class T>
inline constexpr bool is_bound = is_incomplete<T> || std::is_base_of_v<py::detail::type_caster_base<Identity<T>>, Caster<T>>;
template <> inline constexpr bool is_bound<void> = false;

/// Makes a pybind11 caster of one that derives from `OwnCaster`.
template <class Own>
struct Adapted : Own {
    template <class A> using cast_op_type = Moved<A>;

    template <class T>
    static py::handle cast(T&& value, py::return_value_policy, py::handle) { return to_python_with<Own>(std::forward<T>(value)); }
};

template <class List, class Element> using ListCaster = py::detail::list_caster<List, Element>;
template <class Map, class Key, class Value> using MapCaster = py::detail::map_caster<Map, Key, Value>;

template <class Items>
bool load_octets(py::handle source, bool convert, Items& items);

/// A list that takes bytes too.
template <class Items>
struct OctetsCaster : ListCaster<Items, typename Items::value_type> {
    bool load(py::handle source, bool convert) {
        return load_octets(source, convert, this->value) || ListCaster<Items, typename Items::value_type>::load(source, convert);
    }
};

/// pybind11's casters for pair and tuple make a new value on each use, so nothing can refer to it.
template <class T>
struct KeepingCaster : OwnCaster<T> {
    template <class A> using cast_op_type = Moved<A>;

    bool load(py::handle source, bool convert) {
        if (!caster.load(source, convert)) return false;
        this->value.emplace(py::detail::cast_op<T>(std::move(caster)));
        return true;
    }

    Caster<T> caster;
};

template <class T>
using Loader = std::conditional_t<std::is_same_v<typename Caster<T>::template cast_op_type<T&>, T> && !is_unique<T>,
                                  KeepingCaster<T>, Caster<T>>;

template <class A>
decltype(auto) loaded_as(void* storage) {
    using Loaded = Loader<Plain<A>>;
    using Result = typename Loaded::template cast_op_type<std::conditional_t<std::is_pointer_v<A>, A, A&&>>;
    return std::move(*static_cast<Loaded*>(storage)).operator Result();
}

/// The wrapper that shows this object without owning it, and the address that it shows.
py::handle borrowing_wrapper(const void* object, const std::type_info& type, void*& address);
py::handle take_ownership(py::handle wrapper, py::smart_holder&& holder);

/// A new reference, or null. With a `view_owner`, what can be a view of C++ memory is one.
template <class T, class Given>
py::handle cast_converted(Given&& value, py::handle view_owner) {
    if constexpr ((is_unique<T> || is_shared<T>) && !std::is_lvalue_reference_v<Given>) {
        using Pointee = std::remove_const_t<typename T::element_type>;
        void* address = nullptr;
        // A wrapper that only borrowed the object so far must become its owner.
        if (py::handle wrapper = borrowing_wrapper(value.get(), typeid(Pointee), address)) {
            if constexpr (is_unique<T>) {
                std::unique_ptr<Pointee> owned(const_cast<Pointee*>(value.release()));
                return take_ownership(wrapper, py::smart_holder::from_unique_ptr(std::move(owned), address));
            } else {
                return take_ownership(wrapper, py::smart_holder::from_shared_ptr(std::shared_ptr<void>(value, address)));
            }
        }
    }
    using Policy = py::return_value_policy;
    return Caster<T>::cast(std::forward<Given>(value), view_owner ? Policy::reference_internal : Policy::automatic_reference, view_owner);
}

/// pybind11's own takes a first U+FEFF for a byte-order mark, and drops it.
template <class Text>
struct WideTextCaster : py::detail::string_caster<Text> {
    static py::handle cast(const Text& text, py::return_value_policy, py::handle) {
        constexpr std::size_t width = sizeof(typename Text::value_type);
        int order = PY_LITTLE_ENDIAN ? -1 : 1;
        const auto decode = width == 2 ? &PyUnicode_DecodeUTF16 : &PyUnicode_DecodeUTF32;
        PyObject* decoded = decode(reinterpret_cast<const char*>(text.data()), static_cast<Py_ssize_t>(text.size() * width), nullptr, &order);
        return decoded ? decoded : throw py::error_already_set();
    }
    static py::handle cast(const Text* text, py::return_value_policy policy, py::handle parent) {
        return text ? cast(*text, policy, parent) : py::none().release();
    }
};

/// The object as its most derived bound class, which replaces `type`.
const void* most_derived(const void* object, const std::type_info*& type);

}  // namespace autobind

template <> struct pybind11::detail::type_caster<std::wstring> : autobind::WideTextCaster<std::wstring> {};
template <> struct pybind11::detail::type_caster<std::u16string> : autobind::WideTextCaster<std::u16string> {};
template <> struct pybind11::detail::type_caster<std::u32string> : autobind::WideTextCaster<std::u32string> {};

// Stock pybind11 shows an object of an unbound subclass as its static type.
template <class T>
struct pybind11::polymorphic_type_hook<T, std::enable_if_t<std::is_polymorphic_v<T>>> {
    static const void* get(const T* object, const std::type_info*& type) {
        type = &typeid(T);
        return autobind::most_derived(object, type);
    }
};

template <class E>
struct pybind11::detail::type_caster_enum_type_enabled<E, std::enable_if_t<std::is_enum_v<E>>> : std::false_type {};
template <class E>
class pybind11::detail::type_caster<E, std::enable_if_t<std::is_enum_v<E>>> : public autobind::Adapted<autobind::EnumCaster<E>> {};
