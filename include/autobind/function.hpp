// A C++ callable in the form that the runtime calls.
#pragma once

#include <cstdint>
#include <cstring>

#include "autobind/options.hpp"
#include "autobind/values.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// Stands for the class of any method. Such pointers all have one form, so classes can share a thunk.
class AnyClass;

/// The bytes of a pointer to any method.
struct AnyMethod {
    std::uintptr_t words[2];
};

template <class F, class R, class Indices, class... A>
struct Invoker;

template <class F, class R, std::size_t... I, class... A>
struct Invoker<F, R, std::index_sequence<I...>, A...> {
    static R call(const void* stored, [[maybe_unused]] void* const* arguments) {
        F callable;
        std::memcpy(&callable, stored, sizeof callable);
        if constexpr (std::is_member_function_pointer_v<F>) {
            return (static_cast<AnyClass*>(arguments[0])->*callable)(argument<A>(arguments[I + 1])...);
        } else {
            return (*callable)(argument<A>(arguments[I])...);
        }
    }
    static void run(const void* callable, void* const* arguments, void* result) { store<R>(result, &call, callable, arguments); }
};

template <class... A>
inline constexpr const Input* inputs_of[] = {input_of<A>..., nullptr};

struct SharedCallable;
/// The Python callable in a `std::function`, or null.
using ReadCallable = const std::shared_ptr<SharedCallable>* (*)(const void* function);
template <class Field> inline constexpr ReadCallable callable_reader = nullptr;
template <class Field> inline constexpr bool is_function_object = false;

/// What all callables of one type share.
struct CallForm {
    Thunk thunk;
    const Input* const* inputs;
    const Output* output;
    /// Frees the state of a lambda that has captures.
    void (*destroy)(const void* callable) = nullptr;
    /// For the setter of a `std::function` field, whose thunk leaves the field's address as its result.
    ReadCallable read_callable = nullptr;
};

template <class F, class R, class... A>
inline constexpr CallForm form_of{&Invoker<F, R, std::index_sequence_for<A...>, A...>::run, inputs_of<A...>, output_of<R>};

/// Made from a function, a member function or a lambda. It is small, since each `def` fills one.
struct Function {
    const CallForm* form = nullptr;
    /// The object of a method, which comes before the form's inputs.
    const Input* self = nullptr;
    alignas(void*) unsigned char callable[2 * sizeof(void*)];

    Function(std::nullptr_t) {}
    Function(const CallForm& shared, const Input* object, AnyMethod method) { fill(method, shared, object); }

    template <class R, class... A>
    Function(R (*function)(A...)) { fill(function, form_of<R (*)(A...), R, A...>); }
    template <class R, class C, class... A>
    Function(R (C::*method)(A...)) { fill(method, form_of<R (AnyClass::*)(A...), R, A...>, input_of<C&>); }
    template <class R, class C, class... A>
    Function(R (C::*method)(A...) const) { fill(method, form_of<R (AnyClass::*)(A...), R, A...>, input_of<const C&>); }
    template <class R, class C, class... A>
    Function(R (C::*method)(A...) &) { fill(method, form_of<R (AnyClass::*)(A...), R, A...>, input_of<C&>); }
    template <class R, class C, class... A>
    Function(R (C::*method)(A...) const&) { fill(method, form_of<R (AnyClass::*)(A...), R, A...>, input_of<const C&>); }

    template <class Lambda, class = decltype(&Lambda::operator())>
    Function(Lambda lambda) { set_lambda(lambda, &Lambda::operator()); }

    template <class C, class Field>
    static Function getter(Field C::*field) {
        static constexpr CallForm form{&get_field<C, Field>, inputs_of<>, output_of<Field&>};
        Function function(nullptr);
        function.fill(field, form, input_of<C&>);
        return function;
    }

    template <class C, class Field>
    static Function setter(Field C::*field) {
        static constexpr CallForm form{&set_field<C, Field>, inputs_of<const Field&>, &void_output, nullptr, callable_reader<Field>};
        Function function(nullptr);
        function.fill(field, form, input_of<C&>);
        return function;
    }

private:
    template <class F>
    void fill(F stored, const CallForm& shared, const Input* object = nullptr) {
        static_assert(sizeof(F) <= sizeof(callable));
        ::new (static_cast<void*>(callable)) F(stored);
        form = &shared;
        self = object;
    }

    template <class Lambda, class R, class Closure, class... A>
    void set_lambda(Lambda& lambda, R (Closure::*)(A...)) {
        set_lambda(lambda, static_cast<R (Closure::*)(A...) const>(nullptr));
    }

    template <class Lambda, class R, class Closure, class... A>
    void set_lambda(Lambda& lambda, R (Closure::*)(A...) const) {
        if constexpr (std::is_convertible_v<Lambda, R (*)(A...)>) {
            fill(static_cast<R (*)(A...)>(lambda), form_of<R (*)(A...), R, A...>);
        } else {
            constexpr CallForm plain = form_of<Lambda*, R, A...>;
            static constexpr CallForm owning{plain.thunk, plain.inputs, plain.output, &destroy<Lambda>};
            fill(new Lambda(std::move(lambda)), owning);
        }
    }

    template <class Lambda>
    static void destroy(const void* stored) { delete *static_cast<Lambda* const*>(stored); }

    template <class C, class Field>
    static Field& field_of(const void* field, void* const* arguments) {
        return static_cast<C*>(arguments[0])->**static_cast<Field C::* const*>(field);
    }
    template <class C, class Field>
    static void get_field(const void* field, void* const* arguments, void* result) {
        store<Field&>(result, &field_of<C, Field>, field, arguments);
    }
    template <class C, class Field>
    static void set_field(const void* field, void* const* arguments, [[maybe_unused]] void* result) {
        field_of<C, Field>(field, arguments) = argument<const Field&>(arguments[1]);
        if constexpr (is_function_object<Field>) ::new (result) const void*(&field_of<C, Field>(field, arguments));
    }
};

/// A default argument that is evaluated on each call, and shown in signatures as `text`.
py::object computed(const char* text, const Function& evaluate);

/// A Python callable that belongs to no module or class.
py::object make_callable(const Function& function);

}  // namespace autobind
