// What the runtime keeps about each overload of a bound function.
#pragma once

#include "autobind/backend/call.ipp"
#include "autobind/runtime/tables.ipp"

namespace autobind AUTOBIND_HIDDEN {

struct Parameter {
    const Input* input = nullptr;
    const ClassInfo* info = nullptr;
    const char* name = nullptr;
    /// Interned, as the keywords in Python source are.
    py::object keyword;
    py::object default_value;
    /// Evaluates the default, where that is not a constant.
    py::handle compute;
    bool kept_by_result = false, kept_by_self = false, copied_by_self = false;
    /// A hook keeps it, so what was converted must outlive the call.
    bool kept_by_hook = false;
    /// C++ may write to it, so a constant is replaced by a copy.
    bool is_written = false;
    bool writes_back = false, refuses_none = false;
    /// Another overload takes an integer here, so one that is too large for it is no `true`.
    bool is_strict_bool = false;
    const char* shown_as = nullptr;
};

/// What takes part in a call, by the position of each parameter.
struct Participants {
    std::vector<py::handle> objects;
    /// What must live for C++'s view of each object to stay valid.
    std::vector<py::handle> lasting;
    /// Null until the call has returned.
    py::handle result;
};

/// Something that a rule makes happen around a call.
struct Hook {
    virtual ~Hook() = default;
    /// May refuse the call, which nothing has begun yet.
    virtual void check(const Participants&) const {}
    virtual void before(const Participants&) const {}
    /// Runs even if C++ throws.
    virtual void called(const Participants&, bool /*has_thrown*/) const {}
    virtual void returned(const Participants&) const {}
};

struct Overload : LibraryOverload {
    explicit Overload(const Function& called) : function(called), thunk(called.form->thunk), output(*called.form->output) {}
    Overload(const Overload&) = delete;
    ~Overload() {
        if (owns_function && function.form->destroy) function.form->destroy(function.callable);
    }

    Function function;
    const Thunk thunk;
    const Output& output;
    bool owns_function = true;
    const char *name = "", *doc = nullptr;
    const ClassInfo* result_info = nullptr;
    /// Those that Python passes. A `T**` output follows them.
    std::vector<Parameter> parameters;
    const Input* last_input = nullptr;
    const ClassInfo* output_info = nullptr;
    /// Pairs of positions: a count, and the pointer that it describes.
    std::vector<std::pair<std::size_t, std::size_t>> counts;
    /// The accessors of a static variable are passed the class, and have no use for it.
    bool ignores_first = false;
    bool has_self = false, views_result = false, returns_self = false, converts = false, overridable = false;
    /// It has no options, and only parameters that are simple to load.
    bool is_plain = false, destroys_arguments = false;
    std::size_t parameter_count = 0;
    bool assigns_field = false, has_sources = false, has_new_values = false;
    bool is_constructor = false, packs_results = false;
    bool uses_closable = false, tolerates_closed = false, refuses_tuples = false;
    /// Its function has no other overload, so it can say what is wrong with an argument.
    bool is_alone = false;
    /// What an overridden text block may ask for with a return value policy.
    bool owns_result = false, copies_result = false;
    const char *warning = nullptr, *result_shown_as = nullptr;
    std::vector<std::unique_ptr<Hook>> hooks;
    /// For a property that has a setter.
    py::object (*wrap_getter)(py::handle get, py::handle set) = nullptr;
    void (*guard)(Thunk, const void*, void* const*, void*) = nullptr;
};

}  // namespace autobind
