// Functions, as nanobind function objects. A plain call goes past nanobind's dispatcher too.
#pragma once

#include "autobind/backend/signatures.ipp"
#include "autobind/backend/wrappers.ipp"

namespace autobind AUTOBIND_HIDDEN {

NB_NOINLINE PyObject* call_in_full(const Overload& overload, const py::handle* given, std::uint32_t flags) {
    if (overload.is_constructor) {
        if (!is_wrapper(given[0]) || class_of(given[0]) != overload.constructs) return NB_NEXT_OVERLOAD;
        // A second `__init__` must not replace an object that C++ may point at.
        if (instance_of(given[0]).info) return py::none().release().ptr();
    }
    PyObject* result = try_call(overload, given, {given, (flags & py::detail::cast_flags::convert) != 0});
    return result ? result : NB_NEXT_OVERLOAD;
}

PyObject* call_overload(void* capture, PyObject** arguments, std::uint32_t flags, py::detail::cleanup_list*) {
    const Overload& overload = **static_cast<const Overload**>(capture);
    const auto* given = reinterpret_cast<const py::handle*>(arguments);
    PyObject* result = overload.is_plain ? try_plain_call(overload, given) : nullptr;
    return result ? result : call_in_full(overload, given, flags);
}

#if defined(Py_LIMITED_API)
void allow_plain_calls(py::handle, Overload&) {}
#else
/// The capture of a function's first overload follows the function object.
const Overload* first_overload(PyObject* function) {
    return *reinterpret_cast<const Overload**>(reinterpret_cast<char*>(function) + Py_TYPE(function)->tp_basicsize);
}

PyObject* dispatch(PyObject* function, PyObject* const* arguments, std::size_t count, PyObject* keywords) {
    const Overload& overload = *first_overload(function);
    PyObject* result = try_vectorcall(overload, arguments, static_cast<std::size_t>(PyVectorcall_NARGS(count)), keywords);
    return result || PyErr_Occurred() ? result : overload.stock_dispatcher(function, arguments, count, keywords);
}

/// One more overload makes a new function object, which has nanobind's dispatcher again.
void allow_plain_calls(py::handle function, Overload& overload) {
    if (!overload.is_plain || overload.positional != SIZE_MAX || first_overload(function.ptr()) != &overload) return;
    auto& entry = *reinterpret_cast<vectorcallfunc*>(reinterpret_cast<char*>(function.ptr()) + Py_TYPE(function.ptr())->tp_vectorcall_offset);
    overload.stock_dispatcher = std::exchange(entry, &dispatch);
}
#endif

/// nanobind reads the arguments from behind the record.
struct Record {
    explicit Record(std::size_t count) : bytes(sizeof(Function) + count * sizeof(Argument)) {}

    using Function = py::detail::func_data_init_base;
    using Argument = py::detail::arg_data_init;
    Function& function() { return *reinterpret_cast<Function*>(bytes.data()); }
    Argument* arguments() { return reinterpret_cast<Argument*>(&function() + 1); }

    std::vector<unsigned char> bytes;
};

py::handle placeholder(bool is_method) {
    static const py::handle made[] = {make_function([] {}, {}, {}).function.release(), make_method("", [](py::handle) {}).release()};
    return made[is_method];
}

py::object new_function(Overload& overload, const Placement& placement) {
    using Flag = py::detail::func_flags;
    const std::size_t count = overload.parameters.size() + overload.ignores_first;
    Record record(count);
    Record::Argument* argument = record.arguments() + overload.ignores_first;
    std::string signature = overload.ignores_first ? "({object}" : "(";
    std::size_t stars[3] = {};
    for (const Parameter& parameter : overload.parameters) {
        const bool is_self = placement.is_method && &parameter == overload.parameters.data();
        const ShownParameter shown = is_self ? ShownParameter{} : show(parameter);
        signature += (signature.size() > 1 ? ", {" : "{") + shown.type + "}";
        ++stars[parameter.input->stars];
        if (!is_self) *argument++ = {parameter.name, nullptr, parameter.default_value.ptr(), shown.takes_none ? std::uint32_t{py::detail::cast_flags::accepts_none} : 0, 0};
    }
    signature += ") -> " + show_result(overload);

    const bool is_placed = placement.sibling.is_valid();
    // nanobind aborts if it finds something of another kind under the name, as in a base.
    if (is_placed) put(placement.scope, placement.name, type_of(placement.sibling).is(type_of(placeholder(placement.is_method))) ? placement.sibling : placeholder(placement.is_method));
    static const std::type_info* no_types[] = {nullptr};
    const auto bits = [](Flag flag, bool is_set = true) { return is_set ? static_cast<std::uint32_t>(flag) : 0; };
    Record::Function& function = record.function();
    function.capture[0] = &overload;
    function.free_capture = [](void* capture) { delete *static_cast<Overload**>(capture); };
    function.impl = &call_overload;
    function.descr = signature.c_str();
    function.descr_types = no_types;
    function.flags = NB_ABI_MINOR_TAG | bits(Flag::has_name) | bits(Flag::has_free) | bits(Flag::return_ref) | bits(Flag::has_scope, is_placed) |
                     bits(Flag::has_doc, overload.doc) | bits(Flag::has_args, count > placement.is_method) | bits(Flag::has_var_args, stars[1]) |
                     bits(Flag::has_var_kwargs, stars[2]) | bits(Flag::is_method, placement.is_method) | bits(Flag::is_operator, overload.is_operator);
    function.nargs = static_cast<std::uint16_t>(count);
    function.nargs_pos = static_cast<std::uint16_t>(std::min(overload.positional, count - stars[1] - stars[2]));
    function.name = placement.name;
    function.doc = overload.doc;
    function.scope = placement.scope.ptr();
    return steal(NB_CALL(nb_func_new)(NB_CTX, &function));
}

BoundFunction make_function(const Function& function, const Placement& placement, Options options) {
    auto overload = std::make_unique<Overload>(function);
    describe_parameters(*overload, placement);
    overload->named = placement.is_method;
    if (overload->is_constructor) overload->constructs = class_shown_by(placement.scope);
    for (const Option& option : options) option.apply_to(option.value, *overload);
    describe_result(*overload);
    py::object made = new_function(*overload, placement);
    allow_plain_calls(made, *overload);
    return {std::move(made), overload.release()};
}

py::object make_method(const char* name, const Function& function) { return make_function(function, {name, {}, {}, true}, {}).function; }

bool is_cpp_method(py::handle method) {
    static const py::handle kinds[] = {type_of(placeholder(true).attr("__get__")(placeholder(true))), type_of(placeholder(true)), type_of(placeholder(false))};
    return std::any_of(std::begin(kinds), std::end(kinds), [&](py::handle kind) { return type_of(method).is(kind); });
}

void put_static_property(py::handle type, const char* name, py::handle get, py::handle set, const char*) {
    // It takes the docstring from the functions.
    NB_CALL(property_install)(NB_CTX, type.ptr(), name, get.is_none() ? nullptr : get.ptr(), set.is_none() ? nullptr : set.ptr(), true);
}

/// ClassCaster tries them itself.
void allow_conversions(ClassInfo&) {}

py::object construct_with(py::handle constructor, const ClassInfo& info, py::handle argument) {
    py::object made = py::inst_alloc(info.python);
    constructor(made, argument);
    return made;
}

/// nanobind translates only what is thrown within its own dispatcher.
void translate_current() {
    static const py::handle rethrow = py::cpp_function([] { throw; }).release();
    Py_XDECREF(PyObject_CallNoArgs(rethrow.ptr()));
}

void register_translator() {
    shared();
    py::register_exception_translator([](const std::exception_ptr& thrown, void*) {
        if (!raise_if_bound(thrown)) std::rethrow_exception(thrown);
    });
}

/// A nanobind function takes no weak reference, and so could keep nothing alive.
py::object make_callable(const Function& function) {
    static PyMethodDef forward{"function", reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(&PyObject_Vectorcall)), METH_FASTCALL | METH_KEYWORDS, nullptr};
    return steal(PyCFunction_New(&forward, make_function(function, {}, {}).function.ptr()));
}

void apply(const arg& argument, Overload& overload) { name_parameter(overload, overload.named++, argument.name, {}, argument.refuses_none); }

void apply(const arg_with_default& argument, Overload& overload) {
    name_parameter(overload, overload.named++, argument.named.name, argument.value, argument.named.refuses_none);
}

void apply(const py::is_operator&, Overload& overload) { overload.is_operator = true; }
void apply(const py::kw_only&, Overload& overload) { overload.positional = overload.named; }

void set_policy(Overload& overload, py::rv_policy policy) {
    overload.owns_result = policy == py::rv_policy::take_ownership;
    overload.copies_result = policy == py::rv_policy::copy;
}

void add_keep_alive(Overload& overload, std::size_t nurse, std::size_t patient) {
    if (std::max(nurse, patient) > overload.parameters.size()) throw std::logic_error(std::string(overload.name) + ": keep_alive names no argument");
    overload.kept.emplace_back(nurse, patient);
}

}  // namespace autobind
