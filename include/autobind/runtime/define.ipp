// Turns a Function and its options into a pybind11 function object.
#pragma once

#include "autobind/runtime/dispatch.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// The type of the markers that stand for computed defaults.
py::handle computed_type = nullptr;

/// Builds a signature in pybind11's notation.
struct Signature {
    std::string text;
    std::vector<const std::type_info*> types;

    void add(const TypeName& name, bool nullable) {
        text += name.text;
        if (nullable) text += " | None";
        for (const std::type_info* const* type = name.types; *type; ++type) types.push_back(*type);
    }

    void add_literally(std::string_view type) {
        for (const char character : type) text += std::strchr("!@%{}-", character) ? std::string{'!', character} : std::string{character};
    }
};

Signature signature_of(const Overload& overload) {
    Signature signature{overload.ignores_first ? "({object}" : "(", {}};
    std::vector<std::pair<TypeName, bool>> results;
    const Output& output = *overload.function.output;
    if (overload.returns_self) {
        results.emplace_back(overload.parameters[0].input->name, false);
    } else if (output.kind != Kind::none) {
        results.emplace_back(output.name, output.nullable);
    }
    const auto& named = overload.record->args;
    for (std::size_t i = 0; i < overload.parameters.size(); ++i) {
        const Input& input = *overload.parameters[i].input;
        signature.text += signature.text.size() > 1 ? ", {" : "{";
        if (overload.parameters[i].shown_as) {
            signature.add_literally(overload.parameters[i].shown_as);
        } else {
            signature.add(input.name, input.nullable && (i >= named.size() || named[i].none));
        }
        signature.text += '}';
        if (input.read_back && !overload.packs_results) results.emplace_back(input.name, false);
    }
    if (overload.output_info) results.emplace_back(overload.function.inputs[overload.parameters.size()]->name, true);
    if (results.empty()) results.emplace_back(void_output.name, false);
    signature.text += results.size() > 1 ? ") -> tuple[" : ") -> ";
    for (std::size_t i = 0; i < results.size(); ++i) {
        if (i > 0) signature.text += ", ";
        if (i == 0 && overload.result_shown_as) {
            signature.add_literally(overload.result_shown_as);
        } else {
            signature.add(results[i].first, results[i].second);
        }
    }
    if (results.size() > 1) signature.text += ']';
    signature.types.push_back(nullptr);
    return signature;
}

struct Placement {
    const char* name = "";
    py::handle scope = {};
    py::handle sibling = {};
    bool is_method = false;
    bool ignores_first = false;
};

class BoundFunction : public py::cpp_function {
public:
    BoundFunction(const Function& function, const Placement& placement, Options options) {
        auto record = make_function_record();
        overload = new Overload(function);
        overload->record = record.get();
        overload->has_self = placement.is_method;
        overload->ignores_first = placement.ignores_first;
        record->data[0] = overload;
        record->free_data = [](py::detail::function_record* freed) { delete static_cast<Overload*>(freed->data[0]); };
        record->impl = &call_overload;
        record->name = const_cast<char*>(placement.name);
        record->scope = placement.scope;
        record->sibling = placement.sibling;
        record->is_method = placement.is_method;
        describe_parameters();
        const std::size_t count = overload->parameters.size() + placement.ignores_first;
        const std::size_t named = count - record->has_args - record->has_kwargs;
        record->nargs_pos = static_cast<std::uint16_t>(named);
        for (const Option& option : options) option.apply_to(option.value, *overload);
        if (!record->args.empty() && record->args.size() != named) {
            py::pybind11_fail(std::string(placement.name) + ": there must be one py::arg for each parameter");
        }
        describe_defaults();
        describe_result();
        const Signature signature = signature_of(*overload);
        initialize_generic(std::move(record), signature.text.c_str(), signature.types.data(), count);
        allow_plain_calls(*overload);
    }

    Overload* overload;

private:
    void describe_parameters() {
        for (const Input* const* next = overload->function.inputs; *next; ++next) {
            const Input& input = **next;
            const bool is_class = !input.load && input.kind != Kind::text && input.kind != Kind::construction;
            const ClassInfo* info = is_class ? &required_info(*input.name.types[0]) : nullptr;
            if (input.kind == Kind::construction) overload->record->is_new_style_constructor = true;
            if (input.stars == 1) overload->record->has_args = true;
            if (input.stars == 2) overload->record->has_kwargs = true;
            if (input.read_back || input.kind == Kind::output) overload->has_new_values = true;
            if (input.kind == Kind::output) {
                overload->output_info = info;
            } else {
                overload->parameters.push_back({&input, info, {}, {}, {}});
            }
        }
    }

    void describe_defaults() {
        const auto& named = overload->record->args;
        for (std::size_t i = 0; i < named.size(); ++i) {
            Parameter& parameter = overload->parameters[i];
            if (named[i].name) parameter.keyword = steal(PyUnicode_InternFromString(named[i].name));
            parameter.default_value = named[i].value;
            if (named[i].value && py::type::handle_of(named[i].value).is(computed_type)) {
                parameter.compute = py::object(named[i].value.attr("evaluate"));
            }
        }
    }

    void describe_result() {
        const Output& output = *overload->function.output;
        if (output.cast || output.kind == Kind::none) return;
        overload->result_info = &required_info(*output.name.types[0]);
        // An overridden text block that leaves out the options must not make results dangle.
        if (overload->has_self && output.kind != Kind::value && !overload->has_sources) {
            overload->parameters[0].kept_by_result = overload->has_sources = true;
        }
    }
};

/// The position of a named parameter. A property's getter has no `value`, so that may be missing.
std::optional<std::size_t> position_of(const Overload& overload, std::string_view name) {
    if (name == "self" && overload.has_self) return 0;
    const auto& named = overload.record->args;
    for (std::size_t i = 0; i < named.size(); ++i) {
        if (named[i].name && name == named[i].name) return i;
    }
    if (name == "value" && overload.parameters.size() > std::size_t{overload.has_self}) return overload.parameters.size() - 1;
    return std::nullopt;
}

void mark(Overload& overload, Names names, bool Parameter::*flag) {
    for (const char* name : names) {
        if (const auto position = position_of(overload, name)) overload.parameters[*position].*flag = true;
    }
}

py::object make_method(py::handle scope, const char* name, const Function& function) {
    // These methods take `self` as a plain Python object, so the runtime treats them as functions.
    const BoundFunction made(function, {name, scope}, {});
    return steal(PyInstanceMethod_New(made.ptr()));
}

/// A subclass of `base`, as `class name(base): pass` would make it.
py::object make_subclass(const char* name, py::handle base) {
    return handle_of(&PyType_Type)(name, py::make_tuple(base), py::dict());
}

}  // namespace

py::object make_callable(const Function& function) { return BoundFunction(function, {}, {}); }

py::object computed(const char* text, const Function& evaluate) {
    if (!computed_type) {
        computed_type = make_subclass("Default", handle_of(&PyBaseObject_Type)).release();
        computed_type.attr("__repr__") =
            make_method(computed_type, "__repr__", [](py::handle self) -> py::object { return self.attr("text"); });
    }
    py::object marker = computed_type();
    marker.attr("text") = text;
    marker.attr("evaluate") = make_callable(evaluate);
    return marker;
}

py::detail::function_record* record_of(Overload& overload) { return overload.record; }

void set_guard(Overload& overload, void (*guard)(Thunk, const void*, void* const*, void*)) { overload.guard = guard; }

void add_hooks(Overload& overload, void (*before)(py::detail::function_call&),
               void (*after)(py::detail::function_call&, py::handle)) {
    overload.before.push_back(before);
    overload.after.push_back(after);
}

void apply(const char* doc, Overload& overload) { overload.record->doc = const_cast<char*>(doc); }
void apply(const py::arg& argument, Overload& overload) { apply<py::arg>(argument, overload); }
void apply(const py::arg_v& argument, Overload& overload) { apply<py::arg_v>(argument, overload); }

void apply(const result_keeps& option, Overload& overload) {
    mark(overload, option.names, &Parameter::kept_by_result);
    overload.has_sources = true;
}
void apply(const self_keeps& option, Overload& overload) { mark(overload, option.names, &Parameter::kept_by_self); }
void apply(const self_copies& option, Overload& overload) { mark(overload, option.names, &Parameter::copied_by_self); }

void apply(const counts& option, Overload& overload) {
    const auto count = position_of(overload, option.count), data = position_of(overload, option.data);
    if (!count || !data) py::pybind11_fail(std::string(overload.record->name) + ": autobind::counts names no py::arg");
    overload.counts.emplace_back(*count, *data);
}

void apply(const views_result&, Overload& overload) { overload.views_result = true; }
void apply(const returns_self&, Overload& overload) { overload.returns_self = true; }
void apply(const converts_implicitly&, Overload& overload) { overload.converts = true; }
void apply(const overridable&, Overload& overload) { overload.overridable = true; }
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
