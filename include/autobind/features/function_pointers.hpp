// Python callables as C function pointers.
//
// A callable is known by a number that is never used again, so calling one that is gone does nothing.
// User data carries that number. Without user data each callable needs a function of its own: a few
// are compiled for each signature, and ctypes makes more.
#pragma once

#include "autobind/features/arguments.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// The callable has its `identity` for as long as the returned object lives.
py::object register_callable(py::handle callable, void*& identity);

/// Finds a callable, and holds the GIL while it exists. It finds none while an earlier error waits.
class Registered {
public:
    explicit Registered(void* identity);
    Registered(const Registered&) = delete;
    ~Registered();

    /// Keeps the exception that is being handled for the bound call to raise.
    void defer() const;

    py::object callable, kept;

private:
    std::optional<GilLock> lock_;
};

template <class Signature>
struct Callable;

template <class R, class... A>
struct Callable<R(A...)> {
    /// Null for None.
    void* identity = nullptr;

    static R call(void* identity, A... arguments) noexcept {
        const Registered python(identity);
        try {
            if (python.callable) return PythonCall<R(A...)>::run({python.callable, {}}, python.kept, arguments...);
        } catch (...) {
            python.defer();
        }
        return R();
    }
};

template <class R, class... A>
struct CallableCaster : OwnCaster<Callable<R(A...)>> {
    static constexpr auto name = callable_name<std::conditional_t<std::is_void_v<R>, py::detail::void_type, R>, A...>;

    bool load(py::handle source, bool) {
        this->value.emplace();
        if (!source.is_none() && !PyCallable_Check(source.ptr())) return false;
        registration = source.is_none() ? py::object(py::none()) : register_callable(source, this->value->identity);
        return true;
    }

    py::object registration;
};

template <class R, class... A>
inline constexpr decltype(Input::lasting) lasting_reader<Callable<R(A...)>> = [](void* storage) -> py::handle {
    return static_cast<Loader<Callable<R(A...)>>*>(storage)->registration;
};

template <class Python, class Adapter>
Adapter with_data(const Python& python, Adapter adapter, bool may_be_null) {
    return !python.identity && may_be_null ? nullptr : adapter;
}

using AnyFunction = void (*)();

/// A C function, with the callable that it stands for just now. It is never freed, since C may keep its address.
struct Entry {
    AnyFunction function = nullptr, adapter = nullptr;
    void* identity = nullptr;
};

/// All the entries of one signature.
struct Entries {
    Entry* compiled;
    std::size_t count;
    /// For more of them: the codes of the result and the parameters as ctypes has them, and what ctypes is to call.
    std::string codes;
    PyCFunction from_ctypes;
    std::size_t used = 0;
    /// The one that has been free for longest comes first.
    std::deque<Entry*> free = {};
};

AnyFunction take_entry(Entries& entries, void* identity, AnyFunction adapter);

/// How ctypes passes a value: as a number, which for a pointer or a reference is the address.
template <class T>
struct Foreign {
    static constexpr bool is_address = std::is_pointer_v<T> || std::is_reference_v<T>;

    static constexpr char code() {
        if constexpr (std::is_void_v<T>) return 'v';
        else if constexpr (is_address) return sizeof(void*) == 8 ? 'Q' : 'I';
        else if constexpr (std::is_enum_v<T>) return Foreign<std::underlying_type_t<T>>::code();
        else if constexpr (std::is_same_v<T, float> || std::is_same_v<T, double>) return sizeof(T) == 4 ? 'f' : 'd';
        else if constexpr (std::is_integral_v<T>) return (std::is_signed_v<T> ? " bh i   q" : " BH I   Q")[sizeof(T)];
        else return 0;
    }

    static T from(PyObject* number) {
        if constexpr (std::is_floating_point_v<T>) {
            return static_cast<T>(PyFloat_AsDouble(number));
        } else if constexpr (std::is_reference_v<T>) {
            return static_cast<T>(*static_cast<std::remove_reference_t<T>*>(PyLong_AsVoidPtr(number)));
        } else if constexpr (is_address) {
            return static_cast<T>(PyLong_AsVoidPtr(number));
        } else {
            return static_cast<T>(PyLong_AsUnsignedLongLongMask(number));
        }
    }
};

template <class R, class... A>
class EntriesOf {
public:
    static Entries& all() {
        static Entries* const entries = make(std::make_index_sequence<count>());
        return *entries;
    }

private:
    static constexpr bool fits_ctypes = (Foreign<std::remove_cv_t<A>>::code() && ... && Foreign<std::remove_cv_t<R>>::code());
    static constexpr std::size_t count = fits_ctypes ? 8 : 64;
    static inline Entry compiled[count];

    static R enter(const Entry& entry, A... arguments) noexcept {
        return reinterpret_cast<R (*)(void*, A...)>(entry.adapter)(entry.identity, std::forward<A>(arguments)...);
    }

    template <std::size_t index>
    static R enter_compiled(A... arguments) noexcept {
        return enter(compiled[index], std::forward<A>(arguments)...);
    }

    template <std::size_t... I>
    static PyObject* enter_foreign(const Entry& entry, [[maybe_unused]] PyObject* numbers, std::index_sequence<I...>) {
        const auto run = [&] { return enter(entry, Foreign<std::remove_cv_t<A>>::from(PyTuple_GetItem(numbers, I))...); };
        if constexpr (std::is_void_v<R>) return run(), py::none().release().ptr();
        else if constexpr (std::is_pointer_v<R>) return PyLong_FromVoidPtr(untyped(run()));
        else if constexpr (std::is_floating_point_v<R>) return PyFloat_FromDouble(run());
        else return PyLong_FromLongLong(static_cast<long long>(run()));
    }

    template <std::size_t... I>
    static Entries* make(std::index_sequence<I...>) {
        ((compiled[I].function = reinterpret_cast<AnyFunction>(&enter_compiled<I>)), ...);
        if constexpr (fits_ctypes) {
            const PyCFunction from_ctypes = [](PyObject* entry, PyObject* numbers) {
                return enter_foreign(*static_cast<Entry*>(PyLong_AsVoidPtr(entry)), numbers, std::index_sequence_for<A...>());
            };
            return new Entries{compiled, count, {Foreign<std::remove_cv_t<R>>::code(), Foreign<std::remove_cv_t<A>>::code()...}, from_ctypes};
        } else {
            return new Entries{compiled, count, {}, nullptr};
        }
    }
};

template <class Python, class R, class... A>
auto without_data(const Python& python, R (*adapter)(void*, A...) noexcept, bool may_be_null) -> R (*)(A...) noexcept {
    if (!python.identity) return may_be_null ? nullptr : +[](A...) noexcept -> R { return R(); };
    const AnyFunction function = take_entry(EntriesOf<R, A...>::all(), python.identity, reinterpret_cast<AnyFunction>(adapter));
    return reinterpret_cast<R (*)(A...) noexcept>(function);
}

template <class T>
std::size_t count_to_null(T* const* items) {
    std::size_t count = 0;
    while (items && items[count]) ++count;
    return count;
}

}  // namespace autobind

template <class R, class... A>
struct AUTOBIND_LIBRARY::detail::type_caster<autobind::Callable<R(A...)>> : autobind::Adapted<autobind::CallableCaster<R, A...>> {};
