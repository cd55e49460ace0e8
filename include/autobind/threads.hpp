// Taking and releasing the GIL, also while the interpreter shuts down.
#pragma once

#include "autobind/backend/library.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// False once the interpreter is gone. While it frees the globals, their destructors may still call Python.
inline bool has_interpreter() { return Py_IsInitialized() || PyGILState_GetThisThreadState(); }

[[noreturn]] void sleep_for_ever();

/// Runs a function of Python's C API that may wait for the GIL.
///
/// At exit Python ends such a thread by unwinding its stack, which would run destructors without the
/// GIL, or abort in a noexcept function. The thread sleeps instead, as it does from Python 3.14 on.
template <class Call>
auto surviving_exit(const Call& call) {
    struct Guard {
        bool has_returned = false;
        ~Guard() {
            if (!has_returned) sleep_for_ever();
        }
    } guard;
    const auto result = call();
    guard.has_returned = true;
    return result;
}

PyGILState_STATE take_gil();
void restore_thread(PyThreadState* thread);

class GilLock {
public:
    GilLock() : state_(take_gil()) {}
    GilLock(const GilLock&) = delete;
    ~GilLock() { PyGILState_Release(state_); }

private:
    PyGILState_STATE state_;
};

class GilRelease {
public:
    GilRelease() : thread_(PyEval_SaveThread()) {}
    GilRelease(const GilRelease&) = delete;
    ~GilRelease() { restore_thread(thread_); }

private:
    PyThreadState* thread_;
};

/// Calls `destroy` without the GIL, whether or not this thread has it.
void destroy_unlocked(void (*destroy)(void* object), void* object);

}  // namespace autobind
