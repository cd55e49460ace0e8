// The ways into a call. Most functions have no options, so those calls go past our Call.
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
            loaded = address_as(given[i], *parameter.info);
            if (!loaded || (has_trampoline(given[i]) && (overload.overridable || classes().has_sharing))) return nullptr;
        }
    }
    void* result = arguments.room[most_plain_arguments];
    function.thunk(function.callable, arguments.loaded, result);
    return convert_result(*function.output, overload.result_info, result, {}).release().ptr();
}

/// Null if the arguments do not fit.
PyObject* try_call(const Overload& overload, const py::handle* given, LibraryCall library) {
    Call call(overload, given, library);
    return call.load_arguments() ? call.run().release().ptr() : nullptr;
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
        translate_current();
    }
    return nullptr;
}

bool is_plain(const Overload& overload) {
    const auto fits = [](const auto& type) { return type.size <= most_plain_bytes && type.align <= alignof(std::max_align_t); };
    for (const Parameter& parameter : overload.parameters) {
        const Input& input = *parameter.input;
        if (!input.is_simple || !fits(input) || parameter.compute || parameter.kept_by_self || parameter.copied_by_self) return false;
    }
    const bool has_options = overload.has_sources || overload.has_new_values || overload.views_result || overload.returns_self ||
                             overload.guard || overload.warning || !overload.hooks.empty() || !overload.counts.empty() ||
                             overload.owns_result || overload.copies_result || overload.has_library_options();
    return !has_options && !overload.is_constructor && !overload.ignores_first && fits(*overload.function.output) &&
           overload.parameters.size() <= most_plain_arguments;
}

}  // namespace
}  // namespace autobind
