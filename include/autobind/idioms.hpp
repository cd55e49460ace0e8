// Helpers for the idioms of C and of older C++. They need no binding library, so the probes compile them too.
#pragma once

#include <cstring>
#include <exception>
#include <initializer_list>
#include <new>
#include <typeinfo>

#include "autobind/support.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// Stands for a class that is never defined, where a complete type is needed.
template <class T>
struct Incomplete {};

/// Generated code says which classes these are, since asking the compiler could give two answers.
template <class T>
inline constexpr bool is_incomplete = false;

template <class T>
using Identity = std::conditional_t<is_incomplete<std::remove_const_t<T>>, Incomplete<std::remove_const_t<T>>, T>;

/// The type of an enum whose enumerators are macros.
template <unsigned long long>
struct Macros {
    enum Type : long long {};
};

template <class Range, class = void>
inline constexpr bool has_begin = false;
template <class Range>
inline constexpr bool has_begin<Range, std::void_t<decltype(std::declval<Range&>().begin())>> = true;

/// `begin` and `end` as a range-based `for` finds them.
template <class Range>
decltype(auto) begin_of(Range& range) {
    if constexpr (has_begin<Range>) return range.begin();
    else return begin(range);
}

template <class Range>
decltype(auto) end_of(Range& range) {
    if constexpr (has_begin<Range>) return range.end();
    else return end(range);
}

/// Nothing for the end. The range is searched, since the iterator may be of another, with another end.
template <class Element, class Iterator, class Range>
Element element_at(const Iterator& position, Range& range) {
    const auto last = end_of(range);
    if (position == last) return Element();
    for (auto next = begin_of(range); next != last; ++next) {
        if (!(next == position)) continue;
        if constexpr (std::is_pointer_v<Element>) return std::addressof(*position);
        else return Element(std::in_place, *position);
    }
    throw std::out_of_range("the iterator that C++ returned is not among the object's elements");
}

/// Only a compiler can make an initializer_list. Both standard libraries lay it out like this, as part of their ABI.
template <class List, class Items>
List listed(const Items& items) {
    const struct {
        const typename List::value_type* first;
        std::size_t size;
    } layout{items.data(), items.size()};
    static_assert(sizeof layout == sizeof(List));
    alignas(List) unsigned char storage[sizeof(List)];
    std::memcpy(storage, &layout, sizeof layout);
    return *std::launder(reinterpret_cast<List*>(storage));
}

/// Between `auto_ptr` and `unique_ptr`.
template <class To, class From>
To released(From& owner) {
    return To(owner.release());
}

template <class Optional>
Optional text_copy(const char* text) {
    return text ? Optional(std::in_place, text) : Optional();
}

template <class Optional, class Element, class Length>
Optional array_copy(Element* first, Length length) {
    if (!first) return Optional();
    if (static_cast<long long>(length) < 0) throw std::length_error("a length must not be negative");
    const auto* const items = reinterpret_cast<const typename Optional::value_type::value_type*>(first);
    return Optional(std::in_place, items, items + length);
}

/// The elements of an array that a field counts. Objects are not copied.
template <class Items, class Element, class Count>
Items counted(Element* first, Count count) {
    using Item = typename Items::value_type;
    Items items;
    for (Count index = 0; first && index < count; ++index) {
        if constexpr (std::is_void_v<Element>) {
            items.push_back(static_cast<const Item*>(first)[index]);
        } else if constexpr (std::is_class_v<Element> && std::is_pointer_v<Item>) {
            items.push_back(first + index);
        } else {
            items.push_back(static_cast<Item>(first[index]));
        }
    }
    return items;
}

/// The new value for such a field.
template <class Count>
Count recounted(Count old, Count value, bool has_elements) {
    if (has_elements && value > old) throw std::length_error("this counts an array, which cannot grow");
    return value;
}

template <class T>
T* writable(const T* pointer) {
    return const_cast<T*>(pointer);
}

template <class End>
struct Guard {
    bool is_armed;
    /// More exceptions than this must be in flight.
    int exceptions;
    End end;

    ~Guard() {
        if (is_armed && std::uncaught_exceptions() > exceptions) end();
    }
};

/// Each calls `end` as its scope is left, unless the pointer is null.
template <class End>
Guard<End> at_exit(const void* pointer, End end) {
    return {pointer != nullptr, -1, end};
}

template <class End>
Guard<End> on_failure(const void* pointer, End end) {
    return {pointer != nullptr, std::uncaught_exceptions(), end};
}

template <class Status>
long long status_code([[maybe_unused]] Status status) {
    if constexpr (std::is_pointer_v<Status> || std::is_null_pointer_v<Status>) {
        return status != nullptr;
    } else {
        return static_cast<long long>(status);
    }
}

template <class Status, class Value>
bool is_status(Status status, Value value) {
    if constexpr (std::is_pointer_v<Status>) return status == value;
    else return status == static_cast<Status>(value);
}

/// Each target throws its own kind of error.
[[noreturn]] void fail_with_status(const char* exception, long long code, const std::string& message);

template <class Status, class Describe>
void require_status(bool is_ok, Status status, const char* function, const char* exception, Describe describe) {
    if (is_ok) return;
    const std::string message = describe();
    const long long code = status_code(status);
    fail_with_status(exception, code, message.empty() ? function + (" failed with " + std::to_string(code)) : message);
}

}  // namespace autobind
