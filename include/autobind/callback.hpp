// Calls from C++ into Python: overrides of virtual methods, and std::function.
//
// The binding libraries' override macros and function casters copy reference arguments, so a
// change that Python makes to one would be lost.
#pragma once

#include <functional>

#include "autobind/function.hpp"

namespace autobind AUTOBIND_HIDDEN {

template <class T>
inline constexpr bool has_pointers = std::is_pointer_v<T> || std::is_same_v<T, std::string_view>;
template <template <class...> class Container, class... Elements>
inline constexpr bool has_pointers<Container<Elements...>> =
    std::is_same_v<Container<Elements...>, std::string_view> || (has_pointers<Elements> || ...);
template <class Element, std::size_t N>
inline constexpr bool has_pointers<std::array<Element, N>> = has_pointers<Element>;

/// An argument whose new value Python returns. Python is not passed an `Out`.
template <class T, bool is_passed>
struct Returned {
    T* target;
    Returned(T* address) : target(address) {}
};
template <class T> using Out = Returned<T, false>;
template <class T> using InOut = Returned<T, true>;

template <class A> inline constexpr bool is_returned = is_in_out<A>;
template <class T, bool is_passed> inline constexpr bool is_returned<Returned<T, is_passed>> = true;

/// A Python callable or, with `self`, the name of a method.
struct Callee {
    py::handle callable, self;
};

/// What a Python callable returned: its result, then the new values of the in/out arguments.
class Reply {
public:
    /// `keeper`, a wrapper or a dict, holds on to a result that C++ gets a pointer into.
    Reply(Callee callee, py::handle keeper, const py::object* arguments, std::size_t count, bool has_result, std::size_t new_values);

    template <class R>
    R result() {
        if constexpr (std::is_void_v<R>) {
            return;
        } else if constexpr (std::is_reference_v<R> || std::is_pointer_v<R> || std::is_same_v<R, std::string_view>) {
            return argument<R>(load_lasting(*input_of<R>, 0));
        } else {
            if constexpr (std::is_arithmetic_v<R> && !is_character<Bare<R>>) {
                Loader<Bare<R>> number;
                if (is_single_ && Converted<Bare<R>>::template load<false>(&number, values_, false)) return loaded_as<Bare<R>>(&number);
            }
            Slot slot;
            load(slot, *input_of<R>, 0, !is_bound<Plain<R>> && has_pointers<Plain<R>>);
            return argument<R>(slot.loaded);
        }
    }

    template <class A, class Argument>
    void write_back([[maybe_unused]] Argument& target) {
        if constexpr (is_in_out<A>) {
            const std::size_t index = next_++;
            if (unchanged_) return;
            Plain<A>* address = nullptr;
            if constexpr (std::is_pointer_v<A>) address = target; else address = std::addressof(target);
            if (!address) return;
            Slot slot;
            load(slot, *input_of<Plain<A>>, index, has_pointers<Plain<A>>);
            *address = argument<Plain<A>>(slot.loaded);
        }
    }

    template <class A, class T, bool is_passed>
    void write_back(Returned<T, is_passed>& returned) {
        const std::size_t index = next_++;
        if (unchanged_ || !returned.target) return;
        if constexpr (std::is_pointer_v<T>) {
            *returned.target = argument<T>(load_lasting(*input_of<T>, index));
        } else {
            Slot slot;
            load(slot, *input_of<const T&>, index, has_pointers<T>);
            *returned.target = argument<const T&>(slot.loaded);
        }
    }

private:
    void load(Slot& slot, const Input& input, std::size_t index, bool keeps_elements);
    void* load_lasting(const Input& input, std::size_t index);
    void keep_for_caller(const py::tuple& objects);

    Callee callee_;
    py::handle keeper_;
    /// A tuple, unless one value is expected.
    py::object values_;
    std::size_t next_;
    bool unchanged_ = false, is_single_ = false;
};

template <class A, class Argument>
py::object pass_to_python(Argument& value) {
    if constexpr (std::is_arithmetic_v<Bare<A>> && !is_character<Bare<A>>) {
        return py::reinterpret_steal<py::object>(cast_converted<Bare<A>>(Bare<A>(value), {}));
    } else if constexpr (std::is_lvalue_reference_v<A> || std::is_pointer_v<A>) {
        return produce_for_python<A>([&]() -> A { return value; }, is_unique<Bare<A>> ? py::handle(Py_None) : py::handle());
    } else {
        return produce_for_python<Bare<A>>([&]() -> Bare<A>&& { return std::move(value); });
    }
}

template <class A, class T, bool is_passed>
py::object pass_to_python([[maybe_unused]] Returned<T, is_passed>& returned) {
    if constexpr (!is_passed) {
        return py::object();
    } else if constexpr (std::is_pointer_v<T>) {
        return returned.target ? pass_to_python<T>(*returned.target) : py::none();
    } else {
        return pass_to_python<T*>(returned.target);
    }
}

template <class Signature>
struct PythonCall;

template <class R, class... A>
struct PythonCall<R(A...)> {
    using Result = R;

    static R run(Callee callee, py::handle keeper, A&... arguments) {
        const py::object passed[] = {pass_to_python<A>(arguments)..., py::object()};
        Reply reply(callee, keeper, passed, sizeof...(A), !std::is_void_v<R>, (std::size_t{is_returned<A>} + ... + 0));
        (reply.write_back<A>(arguments), ...);
        return reply.result<R>();
    }
};

/// Looks for the Python override of a virtual method, and holds the GIL while it exists.
class Override {
public:
    template <class T, class... Others>
    Override(const T* object, const char* name, Others... other_names) : Override(object, typeid(T), {name, other_names...}) {}
    Override(const Override&) = delete;
    ~Override();

    explicit operator bool() const { return static_cast<bool>(method_); }

    /// Raises RuntimeError if there is no override.
    template <class Signature, class... A>
    typename PythonCall<Signature>::Result call(A&&... arguments) {
        require();
        return PythonCall<Signature>::run({method_, is_named_ ? py::handle(self_) : py::handle()}, self_, arguments...);
    }

    template <class Signature, class... A>
    typename PythonCall<Signature>::Result call_noexcept(A&&... arguments) noexcept {
        try {
            return call<Signature>(arguments...);
        } catch (...) {
            report_unraisable();
            return typename PythonCall<Signature>::Result();
        }
    }

private:
    Override(const void* object, const std::type_info& type, Names names);
    void require() const;
    void report_unraisable() const;

    const char* name_;
    /// `is_named_` says that `method_` is only the name of a method.
    bool locked_ = false, is_named_ = false;
    PyGILState_STATE lock_ = PyGILState_UNLOCKED;
    py::object self_, method_;
};

/// The body of a pure virtual method that Python cannot override.
[[noreturn]] void cannot_override(const char* name);

/// A Python callable that C++ may copy and destroy without holding the GIL.
struct SharedCallable {
    py::object callable;
    py::dict kept;
};
std::shared_ptr<SharedCallable> share_callable(py::handle callable);

template <class R, class... A>
struct Callback {
    std::shared_ptr<SharedCallable> python;

    R operator()(A... arguments) const {
        // A C++ static or thread may outlive the interpreter.
        if (!has_interpreter()) {
            if constexpr (std::is_void_v<R>) return; else throw std::runtime_error("a Python callback was called after Python had ended");
        }
        const GilLock lock;
        return PythonCall<R(A...)>::run({python->callable, {}}, python->kept, arguments...);
    }
};

template <class R, class... A>
const std::shared_ptr<SharedCallable>* read_callable(const void* function) {
    const auto* callback = static_cast<const std::function<R(A...)>*>(function)->template target<Callback<R, A...>>();
    return callback ? &callback->python : nullptr;
}
template <class R, class... A> inline constexpr ReadCallable callable_reader<std::function<R(A...)>> = &read_callable<R, A...>;
template <class R, class... A> inline constexpr bool is_function_object<std::function<R(A...)>> = true;

template <class R, class... A>
struct FunctionCaster : OwnCaster<std::function<R(A...)>> {
    static constexpr auto name = callable_name<std::conditional_t<std::is_void_v<R>, py::detail::void_type, R>, A...>;

    bool load(py::handle source, bool convert) {
        this->value.emplace();
        if (source.is_none()) return convert;
        if (!PyCallable_Check(source.ptr())) return false;
        this->value.emplace(Callback<R, A...>{share_callable(source)});
        return true;
    }

    static py::object to_python(std::function<R(A...)> source) {
        if (!source) return py::none();
        if (const auto* callback = source.template target<Callback<R, A...>>()) return callback->python->callable;
        return make_callable(std::move(source));
    }
};

}  // namespace autobind

// Each is more special than the library's own caster, which the user's code may include.
template <class R>
struct AUTOBIND_LIBRARY::detail::type_caster<std::function<R()>> : autobind::Adapted<autobind::FunctionCaster<R>> {};
template <class R, class First, class... Rest>
struct AUTOBIND_LIBRARY::detail::type_caster<std::function<R(First, Rest...)>>
    : autobind::Adapted<autobind::FunctionCaster<R, First, Rest...>> {};
