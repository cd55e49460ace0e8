// What nanobind adds to an overload, and to one call.
#pragma once

#include "autobind/autobind.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// A wrapper's Instance follows the object header and two words of nanobind's. Importing checks that.
constexpr std::size_t instance_offset = sizeof(PyObject) + 2 * sizeof(std::uint32_t);

inline Instance& instance_of(py::handle wrapper) { return *reinterpret_cast<Instance*>(reinterpret_cast<char*>(wrapper.ptr()) + instance_offset); }
inline py::handle wrapper_of(Instance& instance) { return reinterpret_cast<PyObject*>(reinterpret_cast<char*>(&instance) - instance_offset); }

struct LibraryOverload {
    /// The class, for a constructor.
    const ClassInfo* constructs = nullptr;
    /// How many parameters have a name so far, and how many may go by position.
    std::size_t named = 0, positional = SIZE_MAX;
    bool is_operator = false;
    PyObject* (*stock_dispatcher)(PyObject*, PyObject* const*, std::size_t, PyObject*) = nullptr;
    /// Pairs of a nurse and a patient. 0 is the result, and 1 the first argument.
    std::vector<std::pair<std::size_t, std::size_t>> kept;

    /// Whether nothing else is tried if the arguments do not fit.
    bool may_raise() const { return !is_operator; }

    bool has_library_options() const { return !kept.empty(); }
};

/// Each caster keeps its own.
struct Temporaries {};

struct LibraryCall {
    const py::handle* given;
    bool converts;

    bool may_convert(std::size_t) const { return converts; }
    /// What a constructor fills, given its first argument, and the Python object around it.
    Unfinished* unfinished(py::handle first) const { return &instance_of(first); }
    py::handle constructed(py::handle first) const { return first; }

    void before(const LibraryOverload&) const {}
    void after(const LibraryOverload& overload, py::handle result) const {
        for (const auto& [nurse, patient] : overload.kept) py::keep_alive_obj(nurse ? given[nurse - 1] : result, patient ? given[patient - 1] : result);
    }
};

}  // namespace autobind
