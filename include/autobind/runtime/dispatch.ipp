// The ways into a call. Most functions have no options and no overloads, so those
// calls go past pybind11's dispatcher and our Call.
#pragma once

#include "autobind/runtime/call.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

constexpr std::size_t most_plain_arguments = 8, most_plain_bytes = 64;

/// The casters of a plain call. They need no Slot, since nothing outlives the call.
struct PlainArguments {
    explicit PlainArguments(const Input* const* inputs) : inputs(inputs) {}
    ~PlainArguments() {
        for (std::size_t i = 0; i < count; ++i) {
            if (inputs[i]->destroy) inputs[i]->destroy(room[i]);
        }
    }

    const Input* const* inputs;
    std::size_t count = 0;
    void* loaded[most_plain_arguments];
    alignas(std::max_align_t) unsigned char room[most_plain_arguments + 1][most_plain_bytes];
};

/// Calls an overload that has no options, if the arguments fit it as they are. Otherwise gives null.
PyObject* try_plain_call(const Overload& overload, const py::handle* given) {
    const Function& function = overload.function;
    PlainArguments arguments(function.inputs);
    for (const Parameter& parameter : overload.parameters) {
        const std::size_t i = arguments.count++;
        void*& loaded = arguments.loaded[i];
        if (parameter.input->load) {
            if (!parameter.input->load(loaded = arguments.room[i], given[i], false)) return nullptr;
        } else if (!parameter.info) {
            if (!load_text(given[i], false, loaded)) return nullptr;
        } else {
            loaded = address_as(given[i], parameter.info->bound);
            if (!loaded || (instance_of(given[i])->is_alias && (overload.overridable || classes().has_sharing))) return nullptr;
        }
    }
    void* result = arguments.room[most_plain_arguments];
    function.thunk(function.callable, arguments.loaded, result);
    return convert_result(*function.output, overload.result_info, result, {}).release().ptr();
}

py::handle call_overload(py::detail::function_call& dispatched) {
    const Overload& overload = *static_cast<const Overload*>(dispatched.func.data[0]);
    const py::handle* given = dispatched.args.size() ? &dispatched.args[0] : nullptr;
    if (PyObject* result = overload.is_plain ? try_plain_call(overload, given) : nullptr) return result;
    Call call(overload, given, dispatched);
    if (!call.load_arguments()) return PYBIND11_TRY_NEXT_OVERLOAD;
    return call.run().release();
}

/// Runs `body` for a caller that is written in C, and so must not see an exception.
template <class Body>
PyObject* guarded(const Body& body) {
    try {
        return body();
    } catch (py::error_already_set& error) {
        error.restore();
#ifdef __GLIBCXX__
    } catch (abi::__forced_unwind&) {
        throw;  // the thread is being ended
#endif
    } catch (...) {
        py::detail::try_translate_exceptions();
    }
    return nullptr;
}

using FastCall = PyObject* (*)(PyObject* self, PyObject* const* arguments, std::size_t count, PyObject* keywords);
FastCall stock_dispatcher = nullptr;

/// Puts positional arguments, keywords and defaults in order. Any doubt is left to pybind11.
bool match_arguments(const Overload& overload, PyObject* const* arguments, std::size_t count, PyObject* keywords, py::handle* given) {
    const std::size_t named = keywords ? static_cast<std::size_t>(PyTuple_GET_SIZE(keywords)) : 0;
    std::size_t position = 0, used = 0;
    for (const Parameter& parameter : overload.parameters) {
        py::handle& argument = given[position];
        argument = position < count ? arguments[position] : parameter.default_value;
        for (std::size_t i = 0; i < named && position >= count; ++i) {
            if (parameter.keyword.ptr() != PyTuple_GET_ITEM(keywords, static_cast<Py_ssize_t>(i))) continue;
            argument = arguments[count + i];
            ++used;
        }
        if (!argument) return false;
        ++position;
    }
    return count <= position && used == named;
}

PyObject* dispatch(PyObject* self, PyObject* const* arguments, std::size_t count, PyObject* keywords) {
    const auto* record = reinterpret_cast<py::detail::function_record_PyObject*>(self)->cpp_func_rec;
    const Overload& overload = *static_cast<const Overload*>(record->data[0]);
    py::handle given[most_plain_arguments];
    if (!record->next && overload.is_plain && match_arguments(overload, arguments, count, keywords, given)) {
        PyObject* result = guarded([&] { return try_plain_call(overload, given); });
        if (result || PyErr_Occurred()) return result;
    }
    return stock_dispatcher(self, arguments, count, keywords);
}

bool is_plain(const Overload& overload) {
    const auto fits = [](const auto& type) { return type.size <= most_plain_bytes && type.align <= alignof(std::max_align_t); };
    for (const Parameter& parameter : overload.parameters) {
        const Input& input = *parameter.input;
        if (!input.is_simple || !fits(input) || parameter.compute || parameter.kept_by_self || parameter.copied_by_self) return false;
    }
    const py::detail::function_record& record = *overload.record;
    const bool has_options = overload.has_sources || overload.has_new_values || overload.views_result || overload.returns_self ||
                             overload.guard || overload.warning || !overload.hooks.empty() || !overload.before.empty() || !overload.counts.empty() ||
                             record.policy != py::return_value_policy::automatic || record.nargs_pos != record.nargs ||
                             record.nargs_pos_only > overload.has_self;
    return !has_options && !record.is_constructor && !overload.ignores_first && fits(*overload.function.output) &&
           overload.parameters.size() <= most_plain_arguments;
}

void allow_plain_calls(Overload& overload) {
    py::detail::function_record& record = *overload.record;
    overload.is_plain = is_plain(overload);
    // Only the first overload has a definition, and early pybind11 3.0 passes a tuple instead.
    if (!overload.is_plain || !record.def || !(record.def->ml_flags & METH_FASTCALL)) return;
    stock_dispatcher = reinterpret_cast<FastCall>(reinterpret_cast<void (*)()>(record.def->ml_meth));
    record.def->ml_meth = reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(&dispatch));
}

}  // namespace
}  // namespace autobind
