// What pybind11 adds to an overload, and to one call.
#pragma once

#include "autobind/autobind.hpp"

namespace autobind AUTOBIND_HIDDEN {

struct LibraryOverload {
    py::detail::function_record* record = nullptr;
    std::vector<void (*)(py::detail::function_call&)> before;
    std::vector<void (*)(py::detail::function_call&, py::handle)> after;

    /// Whether nothing else is tried if the arguments do not fit.
    bool may_raise() const { return !record->next && !record->is_operator; }

    bool has_library_options() const { return !before.empty(); }
};

/// Keeps the temporaries of casters, where no bound call is under way.
using Temporaries = py::detail::loader_life_support;

struct LibraryCall {
    py::detail::function_call& dispatched;

    bool may_convert(std::size_t position) const { return dispatched.args_convert[position]; }
    /// What a constructor fills, given its first argument, and the Python object around it.
    Unfinished* unfinished(py::handle first) const { return reinterpret_cast<Unfinished*>(first.ptr()); }
    py::handle constructed(py::handle) const { return dispatched.init_self; }

    void before(const LibraryOverload& overload) const {
        for (const auto hook : overload.before) hook(dispatched);
    }
    void after(const LibraryOverload& overload, py::handle result) const {
        for (const auto hook : overload.after) hook(dispatched, result);
    }
};

}  // namespace autobind
