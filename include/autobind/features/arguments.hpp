// What the bodies that rules make use to get from Python's arguments to those of C++, and back.
#pragma once

#include <deque>
#include <limits>
#include <list>
#include <map>
#include <set>

#include "autobind/autobind.hpp"
#include "autobind/exact.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// A container that is converted, even where its own type is bound as a class.
template <class Container>
struct Elements : Container {};

template <class T, class = void> inline constexpr bool is_keyed = false;
template <class T> inline constexpr bool is_keyed<T, std::void_t<typename T::key_type>> = true;

/// Elements in the memory of a Python object. buffers.hpp has its caster.
template <class T>
struct Array {
    T* first = nullptr;
    std::size_t count = 0;

    T* data() const { return first; }
    std::size_t size() const { return count; }
};
template <class T> inline constexpr bool is_lent = false;
template <class T> inline constexpr bool is_lent<Array<T>> = true;

/// The length that several arrays share, as the type in which C++ counts it.
template <class Count>
Count common_size(std::initializer_list<std::size_t> sizes) {
    const std::size_t size = *sizes.begin();
    for (const std::size_t other : sizes) {
        if (other != size) throw py::value_error("the arrays must be equally long");
    }
    if (size > static_cast<std::make_unsigned_t<Count>>(std::numeric_limits<Count>::max())) {
        throw std::overflow_error("the array is longer than C++ can count");
    }
    return static_cast<Count>(size);
}

template <class Length>
std::size_t checked_length(Length length) {
    if (static_cast<long long>(length) < 0) throw py::value_error("a length must not be negative");
    return static_cast<std::size_t>(length);
}

template <class Items, class Length>
void require_size(const Items& items, Length length, const char* name) {
    if constexpr (is_lent<Items>) {
        if (!items.data()) return;  // None, which a rule has allowed
    }
    if (items.size() == checked_length(length)) return;
    throw py::value_error(std::string(name) + " must have " + std::to_string(checked_length(length)) + " elements, not " +
                          std::to_string(items.size()));
}

template <class Items, class Length>
Items sized(Length length) {
    Items items;
    items.resize(checked_length(length));
    return items;
}

template <class Items, class Element, class Length>
Items copied(Element* first, Length length) {
    using Read = std::conditional_t<std::is_same_v<Items, std::string>, const char, Element>;
    Items items;
    if (first) items.assign(reinterpret_cast<Read*>(first), reinterpret_cast<Read*>(first) + checked_length(length));
    return items;
}

template <class Items, class Element, class Length>
void copy_back(const Items& items, Element* first, Length length) {
    using Written = std::conditional_t<std::is_same_v<Items, std::string>, char, Element>;
    if (!first) return;
    require_size(items, length, "the returned array");
    std::copy(items.begin(), items.end(), reinterpret_cast<Written*>(first));
}

template <class Length>
void copy_text_back(const std::string& text, char* first, Length length) {
    if (!first) return;
    if (text.size() >= checked_length(length)) throw py::value_error("the returned text is too long");
    std::memcpy(first, text.c_str(), text.size() + 1);
}

/// An output array, cut to the length that C++ has filled.
template <class Items, class Length>
Items& trimmed(Items& items, Length length) {
    if (checked_length(length) > items.size()) throw py::value_error("the output needs room for " + std::to_string(length) + " elements");
    items.resize(checked_length(length));
    return items;
}

inline std::string terminated(const std::string& text) { return text.c_str(); }

/// Casts to any pointer. The elements belong to the call, or to a buffer that was checked.
inline void* untyped(const void* data) { return const_cast<void*>(data); }

template <class T>
T* address_in(std::optional<T>& value) { return value ? std::addressof(*value) : nullptr; }

template <class T>
std::optional<std::remove_const_t<T>> copy_from(T* object) {
    if (!object) return std::nullopt;
    return *object;
}

template <class T>
std::optional<std::remove_const_t<T>> move_from(T* object) {
    if (!object) return std::nullopt;
    return std::move(*object);
}

template <class T>
Bare<T> taken(T&& value) { return std::forward<T>(value); }

/// A list of strings as C's `argv`, with a null pointer after the last.
class CStrings {
public:
    CStrings(const std::vector<std::string>& strings) {
        for (const std::string& each : strings) pointers_.push_back(each.c_str());
        pointers_.push_back(nullptr);
    }
    const char* const* data() const { return pointers_.data(); }

private:
    std::vector<const char*> pointers_;
};

template <class Container, class = void>
struct ElementsCaster : ListCaster<Elements<Container>, typename Container::value_type> {};

template <class Map>
struct ElementsCaster<Map, std::enable_if_t<is_map<Map>>> : MapCaster<Elements<Map>, typename Map::key_type, typename Map::mapped_type> {};

/// Fills a set or an array by way of a vector.
template <class Container>
struct ListingCaster : OwnCaster<Elements<Container>> {
    using Items = Elements<std::vector<typename Container::value_type>>;
    static constexpr auto name = py::detail::const_name("collections.abc.Iterable[") + caster_name<typename Container::value_type> +
                                 py::detail::const_name("]");

    bool load(py::handle source, bool convert) {
        if (!py::isinstance<py::iterable>(source) || PyUnicode_Check(source.ptr()) || PyIter_Check(source.ptr())) return false;
        Slot slot;
        if (!slot.load(*input_of<Items>, py::list(py::reinterpret_borrow<py::object>(source)), convert)) return false;
        Items&& items = argument<Items>(slot.loaded);
        Container& filled = this->value.emplace();
        if constexpr (is_keyed<Container>) {
            for (auto&& item : items) filled.insert(std::move(item));
        } else {
            if (items.size() != filled.size()) return false;
            std::move(items.begin(), items.end(), filled.begin());
        }
        return true;
    }
};

template <class Set>
struct ElementsCaster<Set, std::enable_if_t<is_keyed<Set> && !is_map<Set>>> : Adapted<ListingCaster<Set>> {};
template <class T, std::size_t size>
struct ElementsCaster<std::array<T, size>> : Adapted<ListingCaster<std::array<T, size>>> {};

/// For an `Opaque` inside a returned tuple.
template <class Container>
struct OpaqueCaster : OwnCaster<Opaque<Container>> {
    static constexpr auto name = py::detail::const_name<std::remove_pointer_t<Container>>();

    static py::object to_python(Opaque<Container> container) {
        return produce_for_python<Opaque<Container>>([&] { return container; });
    }
};

}  // namespace autobind

template <class Container>
struct AUTOBIND_LIBRARY::detail::type_caster<autobind::Elements<Container>> : autobind::ElementsCaster<Container> {};
template <class Container>
struct AUTOBIND_LIBRARY::detail::type_caster<autobind::Opaque<Container>> : autobind::Adapted<autobind::OpaqueCaster<Container>> {};
