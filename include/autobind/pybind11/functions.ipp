// Functions, as pybind11 function objects. A plain call goes past pybind11's dispatcher too.
#pragma once

#include "autobind/backend/wrappers.ipp"
#include "autobind/runtime/exceptions.ipp"

namespace autobind AUTOBIND_HIDDEN {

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
    for (const Parameter& parameter : overload.parameters) {
        signature.text += signature.text.size() > 1 ? ", {" : "{";
        if (parameter.shown_as) {
            signature.add_literally(parameter.shown_as);
        } else {
            signature.add(parameter.input->name, parameter.input->nullable && !parameter.refuses_none);
        }
        signature.text += '}';
    }
    const std::vector<ShownType> results = results_of(overload);
    signature.text += results.size() > 1 ? ") -> tuple[" : ") -> ";
    for (std::size_t i = 0; i < results.size(); ++i) {
        if (i > 0) signature.text += ", ";
        if (i == 0 && overload.result_shown_as) {
            signature.add_literally(overload.result_shown_as);
        } else {
            signature.add(results[i].name, results[i].nullable);
        }
    }
    if (results.size() > 1) signature.text += ']';
    signature.types.push_back(nullptr);
    return signature;
}

py::handle call_overload(py::detail::function_call& dispatched) {
    const Overload& overload = *static_cast<const Overload*>(dispatched.func.data[0]);
    const py::handle* given = dispatched.args.size() ? &dispatched.args[0] : nullptr;
    PyObject* result = overload.is_plain ? try_plain_call(overload, given) : nullptr;
    if (!result) result = try_call(overload, given, {dispatched});
    return result ? result : PYBIND11_TRY_NEXT_OVERLOAD;
}

using FastCall = PyObject* (*)(PyObject* self, PyObject* const* arguments, std::size_t count, PyObject* keywords);
FastCall stock_dispatcher = nullptr;

const py::detail::function_record& record_in(PyObject* self) {
    return *reinterpret_cast<py::detail::function_record_PyObject*>(self)->cpp_func_rec;
}

PyObject* dispatch(PyObject* self, PyObject* const* arguments, std::size_t count, PyObject* keywords) {
    const auto& record = record_in(self);
    const Overload& overload = *static_cast<const Overload*>(record.data[0]);
    PyObject* result = record.next ? nullptr : try_vectorcall(overload, arguments, count, keywords);
    return result || PyErr_Occurred() ? result : stock_dispatcher(self, arguments, count, keywords);
}

/// pybind11 ends the process if `Base.__init__` gets an object of a derived C++ class.
PyObject* dispatch_constructor(PyObject* self, PyObject* const* arguments, std::size_t count, PyObject* keywords) {
    auto* type = reinterpret_cast<PyTypeObject*>(record_in(self).scope.ptr());
    PyObject* object = count > 0 ? arguments[0] : nullptr;
    if (object && Py_TYPE(object) != type && PyObject_TypeCheck(object, type) &&
        !instance_of(object)->get_value_and_holder(py::detail::get_type_info(type), false).inst) {
        return PyErr_Format(PyExc_TypeError, "%s.__init__() cannot make the C++ object of a %s", type->tp_name, Py_TYPE(object)->tp_name);
    }
    return stock_dispatcher(self, arguments, count, keywords);
}

void replace_dispatcher(const Overload& overload) {
    py::detail::function_record& record = *overload.record;
    const bool has_marks = record.nargs_pos != record.nargs || record.nargs_pos_only > overload.has_self;
    const FastCall own = record.is_constructor ? &dispatch_constructor : overload.is_plain && !has_marks ? &dispatch : nullptr;
    // Only the first overload has a definition, and early pybind11 3.0 passes a tuple instead.
    if (!own || !record.def || !(record.def->ml_flags & METH_FASTCALL)) return;
    stock_dispatcher = reinterpret_cast<FastCall>(reinterpret_cast<void (*)()>(record.def->ml_meth));
    record.def->ml_meth = reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(own));
}

class FunctionObject : public py::cpp_function {
public:
    FunctionObject(const Function& function, const Placement& placement, Options options) {
        auto record = make_function_record();
        overload = new Overload(function);
        overload->record = record.get();
        record->data[0] = overload;
        record->free_data = [](py::detail::function_record* freed) { delete static_cast<Overload*>(freed->data[0]); };
        record->impl = &call_overload;
        record->name = const_cast<char*>(placement.name);
        record->scope = placement.scope;
        record->sibling = placement.sibling;
        record->is_method = placement.is_method;
        describe_parameters(*overload, placement);
        record->is_new_style_constructor = overload->is_constructor;
        for (const Parameter& parameter : overload->parameters) {
            if (parameter.input->stars == 1) record->has_args = true;
            if (parameter.input->stars == 2) record->has_kwargs = true;
        }
        const std::size_t count = overload->parameters.size() + placement.ignores_first;
        const std::size_t named = count - record->has_args - record->has_kwargs;
        record->nargs_pos = static_cast<std::uint16_t>(named);
        for (const Option& option : options) option.apply_to(option.value, *overload);
        if (!record->args.empty() && record->args.size() != named) {
            py::pybind11_fail(std::string(placement.name) + ": there must be one py::arg for each parameter");
        }
        if (overload->doc) record->doc = const_cast<char*>(overload->doc);
        overload->owns_result = record->policy == py::return_value_policy::take_ownership;
        overload->copies_result = record->policy == py::return_value_policy::copy;
        describe_result(*overload);
        const Signature signature = signature_of(*overload);
        initialize_generic(std::move(record), signature.text.c_str(), signature.types.data(), count);
        replace_dispatcher(*overload);
    }

    Overload* overload;
};

BoundFunction make_function(const Function& function, const Placement& placement, Options options) {
    const FunctionObject made(function, placement, options);
    return {made, made.overload};
}

py::object make_method(const char* name, const Function& function) {
    return steal(PyInstanceMethod_New(make_function(function, {name}, {}).function.ptr()));
}

bool is_cpp_method(py::handle method) { return PyCFunction_Check(py::detail::get_function(method).ptr()); }

void put_static_property(py::handle type, const char* name, py::handle get, py::handle set, const char* doc) {
    put(type, name, handle_of(py::detail::get_internals().static_property_type)(get, set, py::none(), doc));
}

/// For the elements of containers, which pybind11's own casters load.
void allow_conversions(ClassInfo& info) {
    info.bound->implicit_conversions.push_back([](PyObject* source, PyTypeObject* type) {
        return convert_implicitly(source, *class_shown_by(handle_of(type))).release().ptr();
    });
}

py::object construct_with(py::handle constructor, const ClassInfo& info, py::handle argument) {
    py::object made = steal(py::detail::make_new_instance(info.bound->type));
    constructor(made, argument);
    return made;
}

void translate_current() { py::detail::try_translate_exceptions(); }

void register_translator() {
    py::register_local_exception_translator([](std::exception_ptr thrown) {
        if (!raise_if_bound(thrown)) std::rethrow_exception(thrown);
    });
}

void name_last_parameter(Overload& overload) {
    auto& named = overload.record->args;
    name_parameter(overload, named.size() - 1, named.back().name, named.back().value, !named.back().none);
    named.back().none = true;  // the call refuses it, and names the argument
}

py::object make_callable(const Function& function) { return make_function(function, {}, {}).function; }

py::detail::function_record* record_of(Overload& overload) { return overload.record; }

void add_hooks(Overload& overload, void (*before)(py::detail::function_call&),
               void (*after)(py::detail::function_call&, py::handle)) {
    overload.before.push_back(before);
    overload.after.push_back(after);
}

void apply(const py::arg& argument, Overload& overload) {
    apply<py::arg>(argument, overload);
    name_last_parameter(overload);
}

void apply(const py::arg_v& argument, Overload& overload) {
    apply<py::arg_v>(argument, overload);
    name_last_parameter(overload);
}

}  // namespace autobind
