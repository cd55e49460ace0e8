// A header that is written against the binding library.
#pragma once
#include <string>
#include <vector>

#ifdef WITH_NANOBIND
#include <nanobind/nanobind.h>
namespace library = nanobind;
#else
#include <pybind11/numpy.h>
namespace library = pybind11;
#endif

inline library::object same(library::object value) { return value; }
inline std::size_t keys(const library::dict& table) { return table.size(); }
inline library::bytes header(const library::bytes&) { return library::bytes("\xff\0", 2); }
inline library::list doubled(library::list items) { return items.append(items[0]), items; }
inline std::string kind(int) { return "int"; }
inline std::string kind(library::handle) { return "any"; }

struct Note {
    library::object value = library::none();
};

#ifndef WITH_NANOBIND
inline double trace(const library::array_t<double>& matrix) { return matrix.at(0, 0) + matrix.at(1, 1); }
inline library::array_t<int> zeros(int size) {
    const std::vector<int> values(size);
    return library::array_t<int>(size, values.data());
}
#endif

inline int count(int number) { return number; }
inline int first(int number) { return number; }
