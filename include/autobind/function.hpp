// A C++ callable in the form that the runtime calls.
#pragma once

#include <cstring>

#include "autobind/options.hpp"
#include "autobind/values.hpp"

namespace autobind AUTOBIND_HIDDEN {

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
        set_lambda(lambda, &Lambda::operator());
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

    template <class Lambda, class R, class Closure, class... A>
    void set_lambda(Lambda& lambda, R (Closure::*)(A...)) {
        set_lambda(lambda, static_cast<R (Closure::*)(A...) const>(nullptr));
    }

    template <class Lambda, class R, class Closure, class... A>
    void set_lambda(Lambda& lambda, R (Closure::*)(A...) const) {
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

/// A default argument that is evaluated on each call, and shown in signatures as `text`.
py::object computed(const char* text, const Function& evaluate);

/// A Python callable that belongs to no module or class.
py::object make_callable(const Function& function);

}  // namespace autobind
