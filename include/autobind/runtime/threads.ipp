#pragma once

#include <chrono>
#include <thread>

#include "autobind/threads.hpp"

namespace autobind AUTOBIND_HIDDEN {

void sleep_for_ever() {
    for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
}

// Inlined into a noexcept caller, the guard might never run.
__attribute__((noinline)) PyGILState_STATE take_gil() { return surviving_exit(&PyGILState_Ensure); }

__attribute__((noinline)) void restore_thread(PyThreadState* thread) {
    surviving_exit([thread] { return PyEval_RestoreThread(thread), true; });
}

void destroy_unlocked(void (*destroy)(void* object), void* object) {
    if (!has_interpreter()) return destroy(object);
    const GilLock lock;
    const GilRelease release;
    destroy(object);
}

}  // namespace autobind
