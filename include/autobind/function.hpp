// A C++ callable in the form that the runtime calls, and the options that `def` takes.
#pragma once

#include <cstring>
#include <initializer_list>

#include "autobind/values.hpp"

namespace autobind AUTOBIND_HIDDEN {

using Thunk = void (*)(const void* callable, void* const* arguments, void* result);

template <class F, class R, class Indices, class... A>
struct Invoker;

template <class F, class R, std::size_t... I, class... A>
struct Invoker<F, R, std::index_sequence<I...>, A...> {
    static R call(const void* callable, [[maybe_unused]] void* const* arguments) {
        return (**static_cast<const F*>(callable))(argument<A>(arguments[I])...);
    }
    template <class Self>
    static R call_member(const void* callable, void* const* arguments) {
        return (static_cast<Self*>(arguments[0])->**static_cast<const F*>(callable))(argument<A>(arguments[I + 1])...);
    }
    static void run(const void* callable, void* const* arguments, void* result) {
        store<R>(result, &call, callable, arguments);
    }
    template <class Self>
    static void run_member(const void* callable, void* const* arguments, void* result) {
        store<R>(result, &call_member<Self>, callable, arguments);
    }
};

template <class... A>
inline constexpr const Input* inputs_of[] = {input_of<A>..., nullptr};

/// Made from a function, a member function or a lambda.
struct Function {
    Thunk thunk = nullptr;
    const Input* const* inputs = nullptr;
    const Output* output = nullptr;
    /// Frees the state of a lambda that has captures.
    void (*destroy)(const void* callable) = nullptr;
    alignas(void*) unsigned char callable[3 * sizeof(void*)];

    Function(std::nullptr_t) {}

    template <class R, class... A>
    Function(R (*function)(A...)) { set<R, A...>(function); }
    template <class R, class C, class... A>
    Function(R (C::*method)(A...)) { set_member<R, C, A...>(method); }
    template <class R, class C, class... A>
    Function(R (C::*method)(A...) const) { set_member<R, C, A...>(method); }
    template <class R, class C, class... A>
    Function(R (C::*method)(A...) &) { set_member<R, C, A...>(method); }
    template <class R, class C, class... A>
    Function(R (C::*method)(A...) const&) { set_member<R, C, A...>(method); }

    template <class Lambda, class = decltype(&Lambda::operator())>
    Function(Lambda lambda) {
        set_lambda(lambda, static_cast<py::detail::function_signature_t<Lambda>*>(nullptr));
    }

    template <class C, class Field>
    static Function getter(Field C::*field) {
        Function function(nullptr);
        function.fill(field, inputs_of<C&>, output_of<Field&>, &get_field<C, Field>);
        return function;
    }

    template <class C, class Field>
    static Function setter(Field C::*field) {
        Function function(nullptr);
        function.fill(field, inputs_of<C&, const Field&>, &void_output, &set_field<C, Field>);
        return function;
    }

private:
    template <class F>
    void fill(F stored, const Input* const* takes, const Output* gives, Thunk run) {
        static_assert(sizeof(F) <= sizeof(callable));
        ::new (static_cast<void*>(callable)) F(stored);
        inputs = takes;
        output = gives;
        thunk = run;
    }

    template <class R, class... A, class F>
    void set(F function) {
        fill(function, inputs_of<A...>, output_of<R>, &Invoker<F, R, std::index_sequence_for<A...>, A...>::run);
    }

    template <class R, class C, class... A, class F>
    void set_member(F method) {
        using Invoke = Invoker<F, R, std::index_sequence_for<A...>, A...>;
        fill(method, inputs_of<C&, A...>, output_of<R>, &Invoke::template run_member<C>);
    }

    template <class Lambda, class R, class... A>
    void set_lambda(Lambda& lambda, R (*)(A...)) {
        if constexpr (std::is_convertible_v<Lambda, R (*)(A...)>) {
            set<R, A...>(static_cast<R (*)(A...)>(lambda));
        } else {
            set<R, A...>(new Lambda(std::move(lambda)));
            destroy = [](const void* stored) { delete *static_cast<Lambda* const*>(stored); };
        }
    }

    template <class C, class Field>
    static Field& field_of(const void* field, void* const* arguments) {
        return static_cast<C*>(arguments[0])->**static_cast<Field C::* const*>(field);
    }
    template <class C, class Field>
    static void get_field(const void* field, void* const* arguments, void* result) {
        store<Field&>(result, &field_of<C, Field>, field, arguments);
    }
    template <class C, class Field>
    static void set_field(const void* field, void* const* arguments, void*) {
        field_of<C, Field>(field, arguments) = argument<const Field&>(arguments[1]);
    }
};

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

/// A default argument that is evaluated on each call, and shown in signatures as `text`.
py::object computed(const char* text, const Function& evaluate);

struct Overload;
py::detail::function_record* record_of(Overload& overload);
void set_guard(Overload& overload, void (*guard)(Thunk, const void*, void* const*, void*));
void add_hooks(Overload& overload, void (*before)(py::detail::function_call&),
               void (*after)(py::detail::function_call&, py::handle));

void apply(const char* doc, Overload& overload);
void apply(const py::arg& argument, Overload& overload);
void apply(const py::arg_v& argument, Overload& overload);
void apply(const result_keeps& option, Overload& overload);
void apply(const self_keeps& option, Overload& overload);
void apply(const self_copies& option, Overload& overload);
void apply(const counts& option, Overload& overload);
void apply(const views_result& option, Overload& overload);
void apply(const returns_self& option, Overload& overload);
void apply(const converts_implicitly& option, Overload& overload);
void apply(const overridable& option, Overload& overload);
void apply(const packs_results& option, Overload& overload);
void apply(const writes_back& option, Overload& overload);
void apply(const warns& option, Overload& overload);
void apply(const shown_as& option, Overload& overload);

/// pybind11's own attributes work too, for the sake of overridden text blocks.
template <class Attribute>
void apply(const Attribute& attribute, Overload& overload) {
    py::detail::process_attribute<Attribute>::init(attribute, record_of(overload));
}
template <std::size_t Nurse, std::size_t Patient>
void apply(const py::keep_alive<Nurse, Patient>&, Overload& overload) {
    using Process = py::detail::process_attribute<py::keep_alive<Nurse, Patient>>;
    add_hooks(overload, [](py::detail::function_call& call) { Process::precall(call); },
              [](py::detail::function_call& call, py::handle result) { Process::postcall(call, result); });
}
template <class... Guards>
void apply(const py::call_guard<Guards...>&, Overload& overload) {
    set_guard(overload, [](Thunk thunk, const void* callable, void* const* arguments, void* result) {
        [[maybe_unused]] typename py::call_guard<Guards...>::type guard;
        thunk(callable, arguments, result);
    });
}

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

/// A Python callable that belongs to no module or class.
py::object make_callable(const Function& function);

}  // namespace autobind
