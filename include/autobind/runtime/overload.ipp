// What the runtime keeps about each overload of a bound function.
#pragma once

#include "autobind/runtime/classes.ipp"

namespace autobind AUTOBIND_HIDDEN {

struct Parameter {
    const Input* input = nullptr;
    const ClassInfo* info = nullptr;
    /// Interned, as the keywords in Python source are.
    py::object keyword;
    py::handle default_value;
    /// Evaluates the default, where that is not a constant.
    py::handle compute;
    bool kept_by_result = false, kept_by_self = false, copied_by_self = false;
};

struct Overload {
    explicit Overload(const Function& called) : function(called) {}
    Overload(const Overload&) = delete;
    ~Overload() {
        if (function.destroy) function.destroy(function.callable);
    }

    Function function;
    py::detail::function_record* record = nullptr;
    const ClassInfo* result_info = nullptr;
    /// Those that Python passes. A `T**` output follows them in `function.inputs`.
    std::vector<Parameter> parameters;
    const ClassInfo* output_info = nullptr;
    /// Pairs of positions: a count, and the pointer that it describes.
    std::vector<std::pair<std::size_t, std::size_t>> counts;
    /// The accessors of a static variable are passed the class, and have no use for it.
    bool ignores_first = false;
    bool has_self = false, views_result = false, returns_self = false, converts = false, overridable = false;
    /// It has no options, and only parameters that are simple to load.
    bool is_plain = false;
    bool assigns_field = false, has_sources = false, has_new_values = false;
    void (*guard)(Thunk, const void*, void* const*, void*) = nullptr;
    std::vector<void (*)(py::detail::function_call&)> before;
    std::vector<void (*)(py::detail::function_call&, py::handle)> after;
};

}  // namespace autobind
