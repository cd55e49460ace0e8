// The methods of a standard container that is bound as a class.
//
// Python may hold elements by reference, and views of the memory. So before a change moves or ends
// elements, their wrappers are invalidated, and it is refused while a view exists.
#pragma once

#include "autobind/features/buffers.hpp"
#include "autobind/features/ownership.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// Adds the rest of Python's protocol for a `sequence`, `set` or `map`.
void def_container(py::handle cls, const char* family);
py::memoryview view_of(const void* container, const std::type_info& type, bool read_only);

namespace containers {

template <class T> inline constexpr bool is_vector = false;
template <class... A> inline constexpr bool is_vector<std::vector<A...>> = true;
template <class T> inline constexpr bool is_list = false;
template <class... A> inline constexpr bool is_list<std::list<A...>> = true;
template <class T, class = void> inline constexpr bool is_resizable = false;
template <class T> inline constexpr bool is_resizable<T, std::void_t<typename T::allocator_type, typename T::iterator>> = !std::is_same_v<T, std::string>;
template <class T> inline constexpr bool is_pair = false;
template <class... A> inline constexpr bool is_pair<std::pair<A...>> = true;

template <class Iterator>
void release(Iterator first, Iterator last, bool dies = true);

/// What the value owns is about to end.
template <class T>
void release_contents(const T& value) {
    if constexpr (is_resizable<T>) {
        require_no_views(&value, sizeof value);
        release(value.begin(), value.end());
    } else if constexpr (is_pair<T>) {
        release_contents(value.second);
    } else if constexpr (is_unique<T>) {
        if (value) release(value.get(), value.get() + 1);
    }
}

/// The elements are about to end or, without `dies`, to move.
template <class Iterator>
void release(Iterator first, Iterator last, [[maybe_unused]] bool dies) {
    using Element = typename std::iterator_traits<Iterator>::value_type;
    if constexpr (std::is_class_v<Element> && !std::is_same_v<Element, std::string>) {
        for (; first != last; ++first) {
            require_no_views(std::addressof(*first), sizeof(Element));
            if (dies || !is_unique<Element>) release_contents(*first);
            invalidate(std::addressof(*first), sizeof(Element));
        }
    }
}

template <class C>
void before_resize(const C& items) { require_no_views(&items, sizeof items); }

/// Inserting or erasing at `place` moves the elements of a vector after it, and any of a deque.
template <class C>
void before_shift(C& items, typename C::iterator place, bool grows) {
    before_resize(items);
    if constexpr (is_vector<C>) {
        release(grows && items.size() == items.capacity() ? items.begin() : place, items.end(), false);
    } else if constexpr (!is_list<C>) {
        release(items.begin(), items.end(), false);
    }
}

template <class C>
auto place_of(C& items, std::ptrdiff_t index) {
    const std::ptrdiff_t offset = position(index, items.size()), size = static_cast<std::ptrdiff_t>(items.size());
    return offset < size / 2 ? std::next(items.begin(), offset) : std::prev(items.end(), size - offset);
}

struct Span {
    Py_ssize_t start, step, count;
};

inline Span span_of(const py::slice& chosen, std::size_t size) {
    Py_ssize_t start = 0, stop = 0, step = 0;
    if (PySlice_Unpack(chosen.ptr(), &start, &stop, &step) != 0) throw py::error_already_set();
    const Py_ssize_t count = PySlice_AdjustIndices(static_cast<Py_ssize_t>(size), &start, &stop, step);
    return {start, step, count};
}

template <class C>
std::vector<typename C::iterator> places_of(C& items, const py::slice& chosen) {
    const auto [start, step, count] = span_of(chosen, items.size());
    std::vector<typename C::iterator> places;
    for (Py_ssize_t i = 0; i < count; ++i) places.push_back(i == 0 ? std::next(items.begin(), start) : std::next(places.back(), step));
    return places;
}

template <class C> std::size_t size(const C& items) { return items.size(); }
template <class C> std::size_t capacity(const C& items) { return items.capacity(); }
template <class C> decltype(auto) at(C& items, std::ptrdiff_t index) { return *place_of(items, index); }
template <class C> py::memoryview view(C& items, bool read_only) { return view_of(&items, typeid(C), read_only); }

template <class C>
auto slice(C& items, const py::slice& chosen) {
    Elements<std::vector<typename C::value_type>> copies;
    for (const auto& place : places_of(items, chosen)) copies.push_back(*place);
    return copies;
}

template <class C> auto copies(C& items) { return slice(items, py::reinterpret_steal<py::slice>(PySlice_New(nullptr, nullptr, nullptr))); }

template <class C>
auto addresses(C& items) {
    Elements<std::vector<typename C::value_type*>> all;
    for (auto& item : items) all.push_back(std::addressof(item));
    return all;
}

template <class C, class Value>
void replace(C& items, std::ptrdiff_t index, Value&& value) {
    const auto place = place_of(items, index);
    if constexpr (std::is_class_v<typename C::value_type>) {
        if (std::addressof(*place) == std::addressof(value)) return;
        release_contents(*place);
    }
    *place = std::forward<Value>(value);
}

template <class C>
void erase_places(C& items, std::vector<typename C::iterator> places, std::ptrdiff_t step) {
    if (places.empty()) return;
    if (step < 0) std::reverse(places.begin(), places.end());
    before_shift(items, places.front(), false);
    for (const auto& place : places) release(place, std::next(place));
    if constexpr (is_list<C>) {
        for (const auto& place : places) items.erase(place);
    } else {
        auto kept = places.front();
        for (std::size_t i = 0; i < places.size(); ++i) kept = std::move(std::next(places[i]), i + 1 < places.size() ? places[i + 1] : items.end(), kept);
        items.erase(kept, items.end());
    }
}

template <class C>
void erase_slice(C& items, const py::slice& chosen) { erase_places(items, places_of(items, chosen), span_of(chosen, items.size()).step); }

template <class C, class Values>
void replace_slice(C& items, const py::slice& chosen, const Values& values) {
    const auto places = places_of(items, chosen);
    if constexpr (is_resizable<C>) {
        const Span span = span_of(chosen, items.size());
        if (places.size() != values.size() && span.step == 1) {
            release_contents(items);
            erase_places(items, places, 1);
            items.insert(std::next(items.begin(), span.start), values.begin(), values.end());
            return;
        }
    }
    require_size(values, places.size(), "the new value");
    for (std::size_t i = 0; i < places.size(); ++i) {
        if constexpr (std::is_class_v<typename C::value_type>) release_contents(*places[i]);
        *places[i] = values[i];
    }
}

template <class C, class Value>
void assign_all(C& items, Value&& value) {
    if (&items == &value) return;
    release_contents(items);
    items = std::forward<Value>(value);
}

template <class C>
void clear(C& items) {
    release_contents(items);
    items.clear();
}

template <class C>
void reserve(C& items, std::size_t size) {
    if (size <= items.capacity()) return;
    before_resize(items);
    release(items.begin(), items.end(), false);
    items.reserve(size);
}

template <class C, class Value>
void push_back(C& items, Value&& value) {
    if constexpr (is_vector<C>) before_shift(items, items.end(), true);
    items.push_back(std::forward<Value>(value));
}

template <class C, class Value>
void push_front(C& items, Value&& value) { items.push_front(std::forward<Value>(value)); }

template <class C, class Value>
void insert_at(C& items, std::ptrdiff_t index, Value&& value) {
    const auto size = static_cast<std::ptrdiff_t>(items.size());
    const auto place = std::next(items.begin(), std::clamp<std::ptrdiff_t>(index < 0 ? index + size : index, 0, size));
    before_shift(items, place, true);
    items.insert(place, std::forward<Value>(value));
}

template <class C>
void before_pop(C& items, std::ptrdiff_t index) {
    const auto place = place_of(items, index);
    before_resize(items);
    release(place, std::next(place));
}

template <class C> void pop_back(C& items) { before_pop(items, -1), items.pop_back(); }
template <class C> void pop_front(C& items) { before_pop(items, 0), items.pop_front(); }
template <class C> void erase_at(C& items, std::ptrdiff_t index) { erase_places(items, {place_of(items, index)}, 1); }

template <class C>
typename C::value_type take_at(C& items, std::ptrdiff_t index) {
    const auto place = place_of(items, index);
    before_resize(items);
    release(place, std::next(place), false);
    typename C::value_type taken = std::move(*place);
    if (std::next(place) == items.end()) items.pop_back(); else erase_places(items, {place}, 1);
    return taken;
}

template <class C, class Key> bool contains(const C& items, const Key& key) { return items.count(key) > 0; }
template <class C, class Key> void insert(C& items, Key&& key) { items.insert(std::forward<Key>(key)); }
template <class C, class Key> void discard(C& items, const Key& key) { items.erase(key); }

template <class C>
auto keys(const C& items) {
    Elements<std::vector<typename C::key_type>> all;
    for (const auto& item : items) {
        if constexpr (is_map<C>) all.push_back(item.first); else all.push_back(item);
    }
    return all;
}

template <class C>
auto entry_of(C& items, const typename C::key_type& key) {
    const auto entry = items.find(key);
    if (entry != items.end()) return entry;
    PyErr_SetObject(PyExc_KeyError, py::make_tuple(key).ptr());
    throw py::error_already_set();
}

template <class C> auto& find(C& items, const typename C::key_type& key) { return entry_of(items, key)->second; }

template <class C, class Value>
void assign(C& items, const typename C::key_type& key, Value&& value) {
    const auto entry = items.find(key);
    if (entry != items.end() && std::addressof(entry->second) != std::addressof(value)) release_contents(entry->second);
    items.insert_or_assign(key, std::forward<Value>(value));
}

template <class C>
void erase(C& items, const typename C::key_type& key) {
    const auto entry = entry_of(items, key);
    release(entry, std::next(entry));
    items.erase(entry);
}

template <class C>
typename C::mapped_type take(C& items, const typename C::key_type& key) {
    const auto entry = entry_of(items, key);
    release(&entry->second, &entry->second + 1, false);
    return std::move(items.extract(entry).mapped());
}

}  // namespace containers
}  // namespace autobind
