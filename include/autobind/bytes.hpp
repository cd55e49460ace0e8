// Containers of bytes take Python's `bytes`, and those of `std::byte` give it too.
#pragma once

#include "autobind/backend/casters.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// An open buffer of unsigned bytes.
class ByteSource {
public:
    ByteSource() = default;
    ByteSource(const ByteSource&) = delete;
    ~ByteSource();

    bool open(py::handle source);

    /// False if an array has another size.
    template <class Items>
    bool copy_to(Items& items) const {
        const auto size = static_cast<std::size_t>(view_.len);
        if constexpr (std::is_trivially_destructible_v<Items>) {
            if (size != items.size()) return false;
        } else {
            items.resize(size);
        }
        if (size > 0) std::memcpy(items.data(), view_.buf, size);
        return true;
    }

private:
    Py_buffer view_{};
};

/// `bytes` waits for the second pass, since a path takes it too.
template <class Items>
bool load_octets(py::handle source, bool convert, Items& items) {
    ByteSource bytes;
    return convert && bytes.open(source) && bytes.copy_to(items);
}

/// It is a list in Python, as a vector is.
template <std::size_t size>
struct OctetArrayCaster : OwnCaster<std::array<unsigned char, size>> {
    static constexpr auto name = py::detail::const_name("collections.abc.Sequence[int]");

    bool load(py::handle source, bool convert) {
        auto& items = this->value.emplace();
        if (load_octets(source, convert, items)) return true;
        Loader<std::array<unsigned short, size>> listed;
        if (!listed.load(source, convert)) return false;
        const auto& numbers = loaded_as<std::array<unsigned short, size>&>(&listed);
        if (std::any_of(numbers.begin(), numbers.end(), [](unsigned each) { return each > 255; })) return false;
        return std::copy(numbers.begin(), numbers.end(), items.begin()), true;
    }

    static py::object to_python(const std::array<unsigned char, size>& items) {
        py::list numbers;
        for (const unsigned char each : items) numbers.append(py::int_(static_cast<int>(each)));
        return numbers;
    }
};

template <class Items>
struct BytesCaster : OwnCaster<Items> {
    static constexpr auto name = py::detail::const_name("bytes");

    bool load(py::handle source, bool) {
        const bool is_list = PyList_Check(source.ptr()) || PyTuple_Check(source.ptr());
        const auto made = py::reinterpret_steal<py::object>(is_list ? PyBytes_FromObject(source.ptr()) : nullptr);
        if (is_list && !made) return PyErr_Clear(), false;
        ByteSource bytes;
        return bytes.open(made ? py::handle(made) : source) && bytes.copy_to(this->value.emplace());
    }

    static py::object to_python(const Items& items) { return py::bytes(reinterpret_cast<const char*>(items.data()), items.size()); }
};

struct ByteCaster : OwnCaster<std::byte> {
    static constexpr auto name = py::detail::const_name("int");

    bool load(py::handle source, bool) {
        const Py_ssize_t number = PyIndex_Check(source.ptr()) ? PyNumber_AsSsize_t(source.ptr(), nullptr) : -1;
        if (number < 0 || number > 255) return PyErr_Clear(), false;
        value = static_cast<std::byte>(number);
        return true;
    }

    static py::object to_python(std::byte byte) { return py::int_(static_cast<int>(byte)); }
};

}  // namespace autobind

// None is a full specialisation, so that a rule may still make a container a class or convert it.
namespace AUTOBIND_LIBRARY::detail {

template <class Allocator>
struct type_caster<std::vector<unsigned char, Allocator>> : autobind::OctetsCaster<std::vector<unsigned char, Allocator>> {};

template <class Allocator>
struct type_caster<std::vector<char, Allocator>> : autobind::OctetsCaster<std::vector<char, Allocator>> {};

template <std::size_t size>
struct type_caster<std::array<unsigned char, size>> : autobind::Adapted<autobind::OctetArrayCaster<size>> {};

template <class Allocator>
struct type_caster<std::vector<std::byte, Allocator>> : autobind::Adapted<autobind::BytesCaster<std::vector<std::byte, Allocator>>> {};

template <std::size_t size>
struct type_caster<std::array<std::byte, size>> : autobind::Adapted<autobind::BytesCaster<std::array<std::byte, size>>> {};

template <>
struct type_caster<std::byte> : autobind::Adapted<autobind::ByteCaster> {};

}  // namespace AUTOBIND_LIBRARY::detail
