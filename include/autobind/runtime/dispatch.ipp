// The ways into a call. Most functions have no options, so those calls go past our Call.
#pragma once

#include "autobind/runtime/call.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

constexpr std::size_t most_plain_arguments = 8, most_plain_bytes = 64;

/// The casters of a plain call. They need no Slot, since nothing outlives the call.
struct PlainArguments {
    explicit PlainArguments(const Overload& overload) : overload(overload) {}
    ~PlainArguments() {
        for (std::size_t i = 0; overload.destroys_arguments && i < count; ++i) {
            if (const auto destroy = overload.parameters[i].input->destroy) destroy(room[i]);
        }
    }

    const Overload& overload;
    std::size_t count = 0;
    void* loaded[most_plain_arguments];
    alignas(std::max_align_t) unsigned char room[most_plain_arguments + 1][most_plain_bytes];
};

PyObject* finish_late(const Overload& overload, void* result) {
    py::object converted = convert_result(overload.output, overload.result_info, result, {});
    raise_deferred_error();
    return converted.release().ptr();
}

/// Calls an overload that has no options, if the arguments fit it as they are. Otherwise gives null.
AUTOBIND_INLINE PyObject* try_plain_call(const Overload& overload, const py::handle* given) {
    PlainArguments arguments(overload);
    for (const Parameter& parameter : overload.parameters) {
        const std::size_t i = arguments.count++;
        void*& loaded = arguments.loaded[i];
        if (parameter.info) {
            loaded = address_as(given[i], *parameter.info);
            if (!loaded || (has_trampoline(given[i]) && (overload.overridable || classes().has_sharing))) return nullptr;
            if (parameter.is_written && is_constant(given[i], loaded)) return nullptr;
        } else if (parameter.input->load) {
            if (!parameter.input->load(loaded = arguments.room[i], given[i], false)) return nullptr;
        } else if (!load_text(given[i], false, loaded)) {
            return nullptr;
        }
    }
    void* result = arguments.room[most_plain_arguments];
    overload.thunk(overload.function.callable, arguments.loaded, result);
    if (classes().deferred_errors > 0) return finish_late(overload, result);
    if (overload.output.is_number) return overload.output.cast(result, {}).ptr();
    if (overload.output.kind == Kind::value && !overload.result_info->exception) {
        return new_wrapper(*static_cast<void**>(result), *overload.result_info, true, nullptr).release().ptr();
    }
    return convert_result(overload.output, overload.result_info, result, {}).release().ptr();
}

/// Null if the arguments do not fit.
PyObject* try_call(const Overload& overload, const py::handle* given, LibraryCall library) {
    if (overload.tolerates_closed && is_wrapper(given[0]) && !has_object(given[0])) return py::none().release().ptr();
    Call call(overload, given, library);
    return call.load_arguments() ? call.run().release().ptr() : nullptr;
}

#if !defined(Py_LIMITED_API)
/// Puts positional arguments, keywords and defaults in order. Any doubt is left to the library.
bool match_arguments(const Overload& overload, PyObject* const* arguments, std::size_t count, PyObject* keywords, py::handle* given) {
    const std::size_t named = keywords ? static_cast<std::size_t>(PyTuple_GET_SIZE(keywords)) : 0;
    std::size_t position = 0, used = 0;
    for (const Parameter& parameter : overload.parameters) {
        py::handle& argument = given[position];
        argument = position < count ? arguments[position] : parameter.default_value.ptr();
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

/// Goes past the library's dispatcher, for a plain function with no overloads. Null with no error if it cannot.
AUTOBIND_INLINE PyObject* try_vectorcall(const Overload& overload, PyObject* const* arguments, std::size_t count, PyObject* keywords) {
    py::handle matched[most_plain_arguments];
    const bool is_in_order = !keywords && count == overload.parameter_count;
    if (!overload.is_plain || (!is_in_order && !match_arguments(overload, arguments, count, keywords, matched))) return nullptr;
    return guarded([&] { return try_plain_call(overload, is_in_order ? reinterpret_cast<const py::handle*>(arguments) : matched); });
}
#endif

bool is_plain(const Overload& overload) {
    const auto fits = [](const auto& type) { return type.size <= most_plain_bytes && type.align <= alignof(std::max_align_t); };
    for (const Parameter& parameter : overload.parameters) {
        const Input& input = *parameter.input;
        if (!input.is_simple || !fits(input) || parameter.compute || parameter.kept_by_self || parameter.copied_by_self) return false;
    }
    const bool has_options = overload.has_sources || overload.has_new_values || overload.views_result || overload.returns_self ||
                             overload.guard || overload.warning || !overload.hooks.empty() || !overload.counts.empty() ||
                             overload.owns_result || overload.copies_result || overload.uses_closable || overload.has_library_options();
    return !has_options && !overload.is_constructor && !overload.ignores_first && fits(overload.output) &&
           overload.parameters.size() <= most_plain_arguments;
}

}  // namespace
}  // namespace autobind
