// nanobind's casters for the standard types, and ours for those that it lacks or reads more strictly.
#pragma once

#include <nanobind/stl/array.h>
#include <nanobind/stl/list.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/set.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/unordered_map.h>
#include <nanobind/stl/unordered_set.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include <deque>
#include <valarray>

#include "autobind/backend/adapted.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// An exact `int` for what stands for one, or null.
py::object as_integer(py::handle source, bool convert);
bool load_bool(py::handle source, bool convert, bool& value);

/// The code units of a `str`, each `width` bytes wide, which `keeper` may own. With width 1, also `bytes`.
bool load_units(py::handle source, std::size_t width, py::object& keeper, std::string_view& units);
py::object text_from_units(const void* units, std::size_t count, std::size_t width);

/// Unlike nanobind's caster, it takes an enum, a bool or a NumPy integer in the first pass.
template <class T>
struct NumberCaster {
    bool load(py::handle source, bool convert) {
        if constexpr (std::is_same_v<T, bool>) {
            return load_bool(source, convert, caster.value);
        } else if constexpr (std::is_floating_point_v<T>) {
            return convert && caster.from_python(source, py::detail::cast_flags::convert, nullptr);
        } else {
            return load_small(source.ptr()) || caster.from_python(source, 0, nullptr) || load_other(source, convert);
        }
    }

    /// An `int` of one digit, which most are.
    bool load_small([[maybe_unused]] PyObject* source) {
#if !defined(Py_LIMITED_API)
        if (!PyLong_CheckExact(source)) return false;
        auto* number = reinterpret_cast<PyLongObject*>(source);
#if PY_VERSION_HEX >= 0x030C0000
        if (!PyUnstable_Long_IsCompact(number)) return false;
        const Py_ssize_t value = PyUnstable_Long_CompactValue(number);
#else
        if (Py_SIZE(source) < -1 || Py_SIZE(source) > 1) return false;
        const Py_ssize_t value = Py_SIZE(source) ? Py_SIZE(source) * static_cast<Py_ssize_t>(number->ob_digit[0]) : 0;
#endif
        caster.value = static_cast<T>(value);
        return static_cast<Py_ssize_t>(caster.value) == value && (std::is_signed_v<T> || value >= 0);
#else
        return false;
#endif
    }

    NB_NOINLINE bool load_other(py::handle source, bool convert) {
        const py::object integer = as_integer(source, convert);
        return integer && caster.from_python(integer, 0, nullptr);
    }

    operator T*() { return &caster.value; }
    operator T&() { return caster.value; }
    operator T&&() { return std::move(caster.value); }

    Caster<T> caster;
};

template <class Text>
struct TextCaster : OwnCaster<Text> {
    using Unit = typename Text::value_type;
    static constexpr auto name = py::detail::const_name("str");

    bool load(py::handle source, bool) {
        py::object keeper;
        std::string_view units;
        if (!load_units(source, sizeof(Unit), keeper, units)) return false;
        this->value.emplace(reinterpret_cast<const Unit*>(units.data()), units.size() / sizeof(Unit));
        return true;
    }
    static py::object to_python(const Text& text) { return text_from_units(text.data(), text.size(), sizeof(Unit)); }
};

/// One character or, as a pointer, a C string.
template <class Unit>
struct CharacterLoader {
    static constexpr auto name = py::detail::const_name("str");

    bool load(py::handle source, bool convert) {
        // A `char` is a code point below 256, as it is on the way back.
        const Py_UCS4 first = PyUnicode_Check(source.ptr()) && PyUnicode_GetLength(source.ptr()) == 1 ? PyUnicode_ReadChar(source.ptr(), 0) : 256;
        if (sizeof(Unit) > 1 || first > 255) return text.load(source, convert);
        text.value.emplace(1, static_cast<Unit>(first));
        return true;
    }

    template <class A>
    bool fits() const { return std::is_pointer_v<A> || text.value->size() == 1; }

    operator Unit*() { return text.value->data(); }
    operator Unit&() {
        if (!fits<Unit>()) throw py::value_error("the character does not fit its C++ type");
        return text.value->front();
    }
    operator Unit&&() { return std::move(static_cast<Unit&>(*this)); }

    static py::object to_python(Unit unit) { return py::steal(PyUnicode_FromOrdinal(static_cast<int>(std::make_unsigned_t<Unit>(unit)))); }

    TextCaster<std::basic_string<Unit>> text;
};

template <class Unit>
struct CharacterCaster : Adapted<CharacterLoader<Unit>> {
    static py::handle from_cpp(Unit unit, py::rv_policy, py::detail::cleanup_list*) noexcept { return CharacterLoader<Unit>::to_python(unit).release(); }
    static py::handle from_cpp(const Unit* text, py::rv_policy, py::detail::cleanup_list*) noexcept {
        return (text ? text_from_units(text, std::char_traits<Unit>::length(text), sizeof(Unit)) : py::none()).release();
    }
};

}  // namespace autobind

namespace nanobind::detail {

template <> struct type_caster<wchar_t> : autobind::CharacterCaster<wchar_t> {};
template <> struct type_caster<char16_t> : autobind::CharacterCaster<char16_t> {};
template <> struct type_caster<char32_t> : autobind::CharacterCaster<char32_t> {};
#if defined(__cpp_char8_t)
template <> struct type_caster<char8_t> : autobind::CharacterCaster<char8_t> {};
#endif

template <class... A>
struct type_caster<std::basic_string<A...>> : autobind::Adapted<autobind::TextCaster<std::basic_string<A...>>> {};

template <class T, class Allocator>
struct type_caster<std::deque<T, Allocator>> : list_caster<std::deque<T, Allocator>, T> {};

template <class T>
struct type_caster<std::valarray<T>> {
    using Listed = make_caster<std::vector<T>>;
    NB_TYPE_CASTER(std::valarray<T>, Listed::Name)

    bool from_python(handle source, uint32_t flags, cleanup_list* temporaries) noexcept {
        Listed listed;
        if (!listed.from_python(source, flags, temporaries)) return false;
        value.resize(listed.value.size());
        std::copy(listed.value.begin(), listed.value.end(), std::begin(value));
        return true;
    }
    static handle from_cpp(const Value& values, rv_policy policy, cleanup_list* call) noexcept {
        return Listed::from_cpp(std::vector<T>(std::begin(values), std::end(values)), policy, call);
    }
};

}  // namespace nanobind::detail
