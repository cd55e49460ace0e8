// The options that `def` takes.
#pragma once

#include <initializer_list>

#include "autobind/values.hpp"

namespace autobind AUTOBIND_HIDDEN {

using Thunk = void (*)(const void* callable, void* const* arguments, void* result);
using Names = std::initializer_list<const char*>;

/// The result keeps these arguments alive.
struct result_keeps {
    result_keeps(Names list) : names(list) {}
    Names names;
};
/// The object keeps these arguments alive, for as long as its owner lives.
struct self_keeps {
    self_keeps(Names list) : names(list) {}
    Names names;
};
/// The object stores a copy of these arguments, so it keeps alive whatever they keep alive.
struct self_copies {
    self_copies(Names list) : names(list) {}
    Names names;
};
/// `count` says how many elements `data` has, and may not exceed what Python passed.
struct counts {
    const char* count;
    const char* data;
};
/// A converted result shows C++ memory or objects instead of copying them.
struct views_result {};
/// The call returns `self`, whatever C++ returns.
struct returns_self {};
/// A foreign operand gives NotImplemented.
using py::is_operator;
/// This constructor is also an implicit conversion.
struct converts_implicitly {};
/// This method is virtual, so calling it on a Python subclass must not reach the override again.
struct overridable {};
/// The result already holds the new values of the in/out arguments.
struct packs_results {};
/// No sequence stands for an aggregate, since another overload takes sequences.
struct refuses_tuples {};

/// These arrays get their new values in place too.
struct writes_back {
    writes_back(Names list) : names(list) {}
    Names names;
};
/// Each call gives a DeprecationWarning.
struct warns {
    const char* message;
};
/// Signatures show `type` for this argument, or for `return`.
struct shown_as {
    const char* name;
    const char* type;
};

struct Overload;
void set_guard(Overload& overload, void (*guard)(Thunk, const void*, void* const*, void*));

void apply(const char* doc, Overload& overload);
void apply(const result_keeps& option, Overload& overload);
void apply(const self_keeps& option, Overload& overload);
void apply(const self_copies& option, Overload& overload);
void apply(const counts& option, Overload& overload);
void apply(const views_result& option, Overload& overload);
void apply(const returns_self& option, Overload& overload);
void apply(const converts_implicitly& option, Overload& overload);
void apply(const overridable& option, Overload& overload);
void apply(const packs_results& option, Overload& overload);
void apply(const refuses_tuples& option, Overload& overload);
void apply(const writes_back& option, Overload& overload);
void apply(const warns& option, Overload& overload);
void apply(const shown_as& option, Overload& overload);

template <class... Guards>
void apply(const py::call_guard<Guards...>&, Overload& overload) {
    set_guard(overload, [](Thunk thunk, const void* callable, void* const* arguments, void* result) {
        [[maybe_unused]] typename py::call_guard<Guards...>::type guard;
        thunk(callable, arguments, result);
    });
}

}  // namespace autobind

#include "autobind/backend/options.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// Refers to one extra argument of `def`.
struct Option {
    template <class T>
    Option(const T& option) : value(&option), apply_to(&apply_as<T>) {}

    const void* value;
    void (*apply_to)(const void* value, Overload& overload);

private:
    template <class T>
    static void apply_as(const void* option, Overload& overload) {
        apply(*static_cast<const T*>(option), overload);
    }
};
using Options = std::initializer_list<Option>;

}  // namespace autobind
