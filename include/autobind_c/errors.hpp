// Refusals and exceptions, as errors for C.
#pragma once

#include "autobind_c/handles.hpp"

namespace autobind_c AUTOBIND_HIDDEN {

/// `fault` completes a sentence about the parameter.
[[noreturn, gnu::cold]] void refuse(Status status, const char* parameter, std::string_view fault);
[[noreturn, gnu::cold]] void refuse_null(const char* parameter);
/// For a method with no body, and a function that this build lacks.
[[noreturn, gnu::cold]] void unavailable(const char* message);
/// Throws a callback's error through C++, and takes over the reference.
[[noreturn, gnu::cold]] void throw_error(const void* error);

[[gnu::cold]] Handle* current_error(const char* function);
/// In a handler that swallows all else: a thread that is cancelled must go on unwinding.
void rethrow_if_cancelled();

Handle* error_new(int status, const char* message) noexcept;
int error_status(const void* handle) noexcept;
const char* error_message(const void* handle) noexcept;
const char* error_type(const void* handle) noexcept;

/// Turns the exception in flight into an error, and clears the out handles.
template <class Error, class... Tags>
Error* fail(const char* function, Tags**... outs) {
    ((outs ? void(*outs = nullptr) : void()), ...);
    return reinterpret_cast<Error*>(current_error(function));
}

template <class Pointer>
Pointer required(Pointer pointer, const char* parameter) {
    if (!pointer) refuse_null(parameter);
    return pointer;
}

}  // namespace autobind_c
