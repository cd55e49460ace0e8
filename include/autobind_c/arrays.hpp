// Checks of counts and indices, and copies of arrays and ranges.
#pragma once

#include <cstdint>
#include <cstring>
#include <stdexcept>

#include "autobind_c/errors.hpp"

namespace autobind_c AUTOBIND_HIDDEN {

template <class Count>
std::size_t checked_count(Count count, const char* parameter) {
    if (static_cast<long long>(count) < 0) refuse(Status::value, parameter, "must not be negative");
    return static_cast<std::size_t>(count);
}

inline void check_array(const volatile void* array, std::size_t count, const char* parameter) {
    if (!array && count > 0) refuse_null(parameter);
}

/// An `extent` of SIZE_MAX allows any count.
template <class Element>
Element* checked_span(Element* array, std::size_t count, std::size_t extent, const char* parameter) {
    if (extent != SIZE_MAX && count != extent) {
        refuse(Status::value, parameter, "must have " + std::to_string(extent) + " elements");
    }
    check_array(array, count, parameter);
    return array;
}

/// For a count beside a pointer that no rule makes an array.
template <class Count>
void check_single(const volatile void* object, Count count, const char* parameter) {
    if (checked_count(count, parameter) > (object ? 1 : 0))
        refuse(Status::value, parameter, "counts more than was passed");
}

/// For a count beside a `const char*`. The largest `size_t` means up to the NUL.
template <class Count>
Count text_length(const char* text, Count count, const char* parameter) {
    if (std::is_unsigned_v<Count> && static_cast<std::size_t>(count) == SIZE_MAX) {
        return static_cast<Count>(text ? std::strlen(text) : 0);
    }
    if (checked_count(count, parameter) > 0 && !text) refuse(Status::null, parameter, "counts a text that is NULL");
    return count;
}

template <class Index, class Size>
void check_index(Index index, Size size) {
    if (static_cast<std::size_t>(index) >= static_cast<std::size_t>(size))
        throw std::out_of_range("index out of range");
}

inline void check_key(bool is_found) {
    if (!is_found) throw std::out_of_range("no such key");
}

template <class Vector, class Element>
std::unique_ptr<Vector> copy_array(const Element* array, std::size_t count, bool is_never_null) {
    using Stored = std::conditional_t<std::is_void_v<Element>, unsigned char, Element>;
    const auto* first = static_cast<const Stored*>(array);
    return first || is_never_null ? std::make_unique<Vector>(first, first + count) : nullptr;
}

/// Where the vector holds pointers and the range objects, it gets their addresses.
template <class Vector, bool by_address = false, class Range>
Vector items_of(Range&& range) {
    Vector items;
    auto end = autobind::end_of(range);
    for (auto at = autobind::begin_of(range); at != end; ++at) {
        if constexpr (by_address) {
            items.push_back(std::addressof(*at));
        } else {
            items.push_back(static_cast<typename Vector::value_type>(*at));
        }
    }
    return items;
}

template <class Vector, class Map>
Vector keys_of(const Map& map) {
    Vector keys;
    for (const auto& entry : map) keys.push_back(entry.first);
    return keys;
}

}  // namespace autobind_c
