// Python iterators over `begin()` and `end()`.
#pragma once

#include <functional>
#include <iterator>

#include "autobind/values.hpp"

namespace autobind AUTOBIND_HIDDEN {

struct Cursor {
    virtual ~Cursor() = default;
    /// The next element, or a null object at the end.
    virtual py::object next() = 0;

    py::object container;
    /// The elements hold pointers, so even a copy must keep the container alive.
    bool hold_pointers = false;
};

py::object iterator_over(std::unique_ptr<Cursor> cursor);
void* bound_address(py::handle wrapper, const std::type_info& type);

template <class Iterator, class = void>
inline constexpr bool is_single_pass = false;
template <class Iterator>
inline constexpr bool is_single_pass<Iterator, std::void_t<typename Iterator::iterator_category>> =
    std::is_same_v<typename Iterator::iterator_category, std::input_iterator_tag>;

template <class Container, bool copyable>
struct RangeCursor final : Cursor {
    using Iterator = Bare<decltype(begin_of(std::declval<Container&>()))>;
    using Element = decltype(*std::declval<Iterator&>());

    explicit RangeCursor(Container& range) : current(begin_of(range)), end(end_of(range)) {}

    py::object next() override {
        // Advancing only now leaves the last element valid while Python uses it.
        if (std::exchange(started, true)) ++current;
        if (!(current != end)) return py::object();
        if constexpr (std::is_lvalue_reference_v<Element> && is_bound<Bare<Element>> && copyable) {
            Element element = *current;
            if (is_single_pass<Iterator> || is_inside_iterator(std::addressof(element))) {
                return produce_for_python<Bare<Element>>([&]() -> Element { return element; });
            }
            return produce_for_python<Element>([&]() -> Element { return element; });
        } else {
            return produce_for_python<Element>([&]() -> Element { return *current; },
                                               copyable ? py::handle() : py::handle(Py_None));
        }
    }

    bool is_inside_iterator(const void* element) const {
        const std::less<const void*> before;
        return !before(element, std::addressof(current)) && before(element, std::addressof(current) + 1);
    }

    Iterator current;
    Bare<decltype(end_of(std::declval<Container&>()))> end;
    bool started = false;
};

template <class Container, bool copyable, bool hold_pointers>
IteratorOf<typename RangeCursor<Container, copyable>::Element> iterate(py::handle self) {
    auto cursor = std::make_unique<RangeCursor<Container, copyable>>(
        *static_cast<Container*>(bound_address(self, typeid(Container))));
    cursor->container = py::reinterpret_borrow<py::object>(self);
    cursor->hold_pointers = hold_pointers;
    return py::reinterpret_steal<IteratorOf<typename RangeCursor<Container, copyable>::Element>>(iterator_over(std::move(cursor)).release());
}

}  // namespace autobind
