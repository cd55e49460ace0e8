// Turns a Function and its options into an Overload.
#pragma once

#include "autobind/runtime/dispatch.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// The type of the markers that stand for computed defaults.
py::handle computed_type = nullptr;

struct ShownType {
    TypeName name;
    bool nullable;
};

/// What a call returns: one value, or those of a tuple.
std::vector<ShownType> results_of(const Overload& overload) {
    std::vector<ShownType> results;
    const Output& output = overload.output;
    if (overload.returns_self) {
        results.push_back({overload.parameters[0].input->name, false});
    } else if (output.kind != Kind::none) {
        results.push_back({output.name, output.nullable});
    }
    for (const Parameter& parameter : overload.parameters) {
        if (parameter.input->read_back && !overload.packs_results) results.push_back({parameter.input->name, false});
    }
    if (overload.output_info) results.push_back({overload.last_input->name, true});
    if (results.empty()) results.push_back({void_output.name, false});
    return results;
}

void add_parameter(Overload& overload, const Input& input) {
    const bool is_class = !input.load && input.kind != Kind::text && input.kind != Kind::construction;
    const ClassInfo* info = is_class ? &required_info(*input.name.types[0]) : nullptr;
    overload.last_input = &input;
    if (input.kind == Kind::construction) overload.is_constructor = true;
    if (input.read_back || input.kind == Kind::output) overload.has_new_values = true;
    if (input.kind == Kind::output) {
        overload.output_info = info;
    } else {
        Parameter& parameter = overload.parameters.emplace_back();
        parameter.input = &input;
        parameter.info = info;
        if (info && info->is_closable) overload.uses_closable = true;
        parameter.is_written = input.is_mutable;
        ++overload.parameter_count;
        if (input.destroy) overload.destroys_arguments = true;
    }
}

/// Comes before the options.
void describe_parameters(Overload& overload, const Placement& placement) {
    overload.name = placement.name;
    overload.has_self = placement.is_method;
    overload.ignores_first = placement.ignores_first;
    if (overload.function.self) add_parameter(overload, *overload.function.self);
    for (const Input* const* next = overload.function.form->inputs; *next; ++next) add_parameter(overload, **next);
}

void name_parameter(Overload& overload, std::size_t position, const char* name, py::handle default_value, bool refuses_none) {
    if (position >= overload.parameters.size()) throw std::logic_error(std::string(overload.name) + ": there are more names than parameters");
    Parameter& parameter = overload.parameters[position];
    parameter.name = name;
    if (name) parameter.keyword = steal(PyUnicode_InternFromString(name));
    parameter.refuses_none = refuses_none;
    parameter.default_value = borrow(default_value);
    if (default_value && type_of(default_value).is(computed_type)) parameter.compute = py::object(default_value.attr("evaluate"));
}

/// Comes after the options.
void describe_result(Overload& overload) {
    const Output& output = overload.output;
    if (!output.cast && output.kind != Kind::none) {
        overload.result_info = &required_info(*output.name.types[0]);
        // An overridden text block that leaves out the options must not make results dangle.
        if (overload.has_self && output.kind != Kind::value && !overload.has_sources) {
            overload.parameters[0].kept_by_result = overload.has_sources = true;
        }
    }
    overload.is_plain = is_plain(overload);
}

void mark(Overload& overload, Names names, bool Parameter::*flag) {
    for (const char* name : names) {
        if (const auto position = position_of(overload, name)) overload.parameters[*position].*flag = true;
    }
}

}  // namespace

/// The position of a named parameter. A property's getter has no `value`, so that may be missing.
std::optional<std::size_t> position_of(const Overload& overload, std::string_view name) {
    if (name == "self" && overload.has_self) return 0;
    for (std::size_t i = 0; i < overload.parameters.size(); ++i) {
        if (overload.parameters[i].name && name == overload.parameters[i].name) return i;
    }
    if (name == "value" && overload.parameters.size() > std::size_t{overload.has_self}) return overload.parameters.size() - 1;
    return std::nullopt;
}

py::object computed(const char* text, const Function& evaluate) {
    if (!computed_type) {
        computed_type = make_subclass("Default", handle_of(&PyBaseObject_Type)).release();
        computed_type.attr("__repr__") =
            make_method("__repr__", [](py::handle self) -> py::object { return self.attr("text"); });
    }
    py::object marker = computed_type();
    marker.attr("text") = text;
    marker.attr("evaluate") = make_callable(evaluate);
    return marker;
}

void set_guard(Overload& overload, void (*guard)(Thunk, const void*, void* const*, void*)) { overload.guard = guard; }

void apply(const char* doc, Overload& overload) { overload.doc = doc; }

void apply(const result_keeps& option, Overload& overload) {
    mark(overload, option.names, &Parameter::kept_by_result);
    overload.has_sources = true;
}
void apply(const self_keeps& option, Overload& overload) { mark(overload, option.names, &Parameter::kept_by_self); }
void apply(const self_copies& option, Overload& overload) { mark(overload, option.names, &Parameter::copied_by_self); }

void apply(const counts& option, Overload& overload) {
    const auto count = position_of(overload, option.count), data = position_of(overload, option.data);
    if (!count || !data) throw std::logic_error(std::string(overload.name) + ": autobind::counts names no argument");
    overload.counts.emplace_back(*count, *data);
}

void apply(const views_result&, Overload& overload) { overload.views_result = true; }
void apply(const returns_self&, Overload& overload) { overload.returns_self = true; }
void apply(const converts_implicitly&, Overload& overload) { overload.converts = true; }
void apply(const overridable&, Overload& overload) { overload.overridable = true; }
void apply(const refuses_tuples&, Overload& overload) { overload.refuses_tuples = true; }

void apply(const writes_back& option, Overload& overload) { mark(overload, option.names, &Parameter::writes_back); }
void apply(const warns& option, Overload& overload) { overload.warning = option.message; }

void apply(const packs_results&, Overload& overload) {
    overload.packs_results = true;
    overload.has_new_values = false;
}

void apply(const shown_as& option, Overload& overload) {
    if (std::strcmp(option.name, "return") == 0) overload.result_shown_as = option.type;
    if (const auto position = position_of(overload, option.name)) overload.parameters[*position].shown_as = option.type;
}

}  // namespace autobind
