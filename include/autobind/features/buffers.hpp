// Python's buffer protocol in both directions, without copies.
#pragma once

#include "autobind/features/arguments.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// An element as the `struct` module names it.
struct Format {
    const char* code;
    std::size_t size;
    /// Any buffer will do, as its bytes.
    bool is_raw;
};

template <class T>
constexpr Format format_of() {
    if constexpr (std::is_void_v<T> || std::is_same_v<T, std::byte> || std::is_same_v<T, char>) {
        return {"B", 1, true};
    } else if constexpr (std::is_same_v<T, bool>) {
        return {"?", 1, false};
    } else if constexpr (std::is_floating_point_v<T>) {
        return {sizeof(T) == 4 ? "f" : sizeof(T) == 8 ? "d" : "g", sizeof(T), false};
    } else {
        static_assert(std::is_integral_v<T>, "a buffer holds numbers");
        constexpr const char* codes[] = {"b", "B", "h", "H", "i", "I", "q", "Q"};
        return {codes[(sizeof(T) == 8 ? 6 : sizeof(T) & 6) + std::is_unsigned_v<T>], sizeof(T), false};
    }
}

/// An open buffer of a Python object.
class BufferView {
public:
    BufferView() = default;
    BufferView(const BufferView&) = delete;
    ~BufferView();
    bool open(py::handle source, Format format, bool writable);

    void* data = nullptr;
    std::size_t count = 0;

private:
    Py_buffer view_{};
    /// For what C++ only reads, if that is not contiguous or not aligned.
    std::unique_ptr<std::max_align_t[]> copy_;
};

/// Shows C++ memory to a Python override, until it returns.
class Lent {
public:
    template <class T, class Length>
    Lent(T* data, Length length, bool writable)
        : Lent(untyped(data), data ? checked_length(length) : 0, format_of<std::remove_const_t<T>>(), writable) {}
    Lent(const Lent&) = delete;
    ~Lent();

    py::handle get() const { return view_; }
    /// Raises if Python has kept something that shows the memory.
    void end();

private:
    Lent(void* data, std::size_t count, Format format, bool writable);
    void release();

    py::object lender_, view_;
};

struct Buffer {
    template <class T>
    Buffer(T* first, std::vector<Py_ssize_t> lengths, std::vector<Py_ssize_t> steps)
        : data(untyped(first)), format(format_of<std::remove_const_t<T>>()), is_read_only(std::is_const_v<T>),
          shape(std::move(lengths)), strides(std::move(steps)) {}

    void* data;
    Format format;
    bool is_read_only;
    /// In elements. Without strides, it is stored row by row.
    std::vector<Py_ssize_t> shape, strides;
};

using DescribeBuffer = std::function<Buffer(void* object)>;
void set_buffer(const std::type_info& type, DescribeBuffer describe);

template <class T>
void def_buffer(Buffer (*describe)(T&)) {
    set_buffer(typeid(T), [describe](void* object) { return describe(*static_cast<T*>(object)); });
}

/// Takes a buffer of the very type uncopied. What C++ only reads may also be any sequence of numbers.
template <class T>
struct ArrayCaster : OwnCaster<Array<T>> {
    using Element = std::remove_const_t<T>;
    static constexpr bool may_copy = std::is_const_v<T> && !format_of<Element>().is_raw;
    using Number = std::conditional_t<may_copy, Element, int>;

    static constexpr auto name =
        py::detail::const_name("collections.abc.Buffer") +
        py::detail::const_name<may_copy>(py::detail::const_name(" | collections.abc.Sequence[") + caster_name<Number> + py::detail::const_name("]"),
                                         py::detail::const_name("")) + or_none;

    bool load(py::handle source, bool convert) {
        this->value.emplace();
        if (source.is_none()) return true;
        if (view.open(source, format_of<Element>(), !std::is_const_v<T>)) {
            *this->value = {static_cast<T*>(view.data), view.count};
            return true;
        }
        if constexpr (may_copy) {
            // A buffer of another type waits for the second pass, so that its own overload wins.
            if (!PySequence_Check(source.ptr()) || PyUnicode_Check(source.ptr()) || (!convert && PyObject_CheckBuffer(source.ptr()))) return false;
            const py::tuple items(py::reinterpret_borrow<py::object>(source));
            copy.reset(new Number[items.size()]);
            for (std::size_t i = 0; i < items.size(); ++i) {
                Slot item;
                if (!item.load(*input_of<Number>, items[i], convert)) return false;
                copy[i] = argument<Number>(item.loaded);
            }
            *this->value = {copy.get(), items.size()};
        }
        return may_copy;
    }

private:
    BufferView view;
    std::unique_ptr<Number[]> copy;
};

}  // namespace autobind

template <class T>
struct AUTOBIND_LIBRARY::detail::type_caster<autobind::Array<T>> : autobind::Adapted<autobind::ArrayCaster<T>> {};
