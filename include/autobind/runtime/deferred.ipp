// An exception must not pass through C code, so it waits until the bound call has returned.
#pragma once

#include <cxxabi.h>

#include "autobind/runtime/interface.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

inline bool has_deferred_error() { return classes().deferred_errors > 0 && classes().deferred(); }

[[maybe_unused]] void raise_deferred_error() {
    if (!has_deferred_error()) return;
    const std::unique_ptr<std::exception_ptr> error(std::exchange(classes().deferred(), nullptr));
    --classes().deferred_errors;
    std::rethrow_exception(*error);
}

/// Runs `body` for a caller that is written in C, and so must not see an exception.
template <class Body>
AUTOBIND_INLINE PyObject* guarded(const Body& body) {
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

[[maybe_unused]] void report_unraisable() {
    guarded([]() -> PyObject* { throw; });
    PyErr_WriteUnraisable(nullptr);
}

/// For the exception that is being handled. On a thread of the library's own, no call would raise it.
[[maybe_unused]] void defer_error() {
    if (!PyEval_GetFrame() || has_deferred_error()) return report_unraisable();
    classes().deferred() = new std::exception_ptr(std::current_exception());
    ++classes().deferred_errors;
}

}  // namespace
}  // namespace autobind
