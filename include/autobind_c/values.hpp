// The codecs of what crosses as a value.
//
// A codec has up to three parts. `In` checks C's arguments when it is made, and its `get` gives the C++ value.
// `Out` holds a C++ value until `to` writes it for C, which cannot fail. `Lent` holds an argument of a callback.
#pragma once

#include <cstdint>
#include <cstring>
#include <optional>

#include "autobind_c/classes.hpp"
#include "autobind_c/errors.hpp"

namespace autobind_c AUTOBIND_HIDDEN {

/// What has no handle keeps nothing alive.
struct NoHandle {
    Handle* handle() const { return nullptr; }
};

/// Numbers and enums. `C` is the type that the header has for `T`.
template <class T, class C>
struct Number {
    struct In : NoHandle {
        In(const char*, C given) : value(given) {}
        T get() const { return static_cast<T>(value); }
        C value;
    };
    struct Out : NoHandle {
        Out(T result, Sources) : value(static_cast<C>(result)) {}
        void to(C* out) const {
            if (out) *out = value;
        }
        C value;
    };
    struct Lent {
        void lend(T argument) { value = static_cast<C>(argument); }
        C value{};
    };
};

/// The caller's own memory, as a reference.
template <class T, class C>
struct Place {
    struct In : NoHandle {
        In(const char* name, C* given) : address(reinterpret_cast<T*>(required(given, name))) {}
        T& get() const { return *address; }
        T* address;
    };
    struct Lent {
        void lend(T& argument) { value = reinterpret_cast<C*>(std::addressof(argument)); }
        C* value = nullptr;
    };
};

/// The caller's own memory, as a pointer.
template <class T, class C, bool nullable>
struct Address {
    struct In : NoHandle {
        In(const char* name, C* given) : address(reinterpret_cast<T*>(nullable ? given : required(given, name))) {}
        T* get() const { return address; }
        T* address;
    };
    struct Out : NoHandle {
        Out(T* result, Sources) : address(result) {}
        void to(C** out) const {
            if (out) *out = reinterpret_cast<C*>(address);
        }
        T* address;
    };
    struct Lent {
        void lend(T* argument) { value = reinterpret_cast<C*>(argument); }
        C* value = nullptr;
    };
};

template <class T, class C>
struct Struct : Place<const T, const C> {
    struct Out : NoHandle {
        Out(const T& result, Sources) {
            std::memcpy(&value, static_cast<const void*>(std::addressof(result)), sizeof value);
        }
        void to(C* out) const {
            if (out) *out = value;
        }
        C value;
    };
};

inline std::string_view checked_text(const char* name, const char* text, std::size_t size) {
    if (size == 0) return "";
    if (size == SIZE_MAX) return required(text, name);
    if (size > PTRDIFF_MAX) refuse(Status::value, name, "has a negative length");
    return {required(text, name), size};
}

/// Strings have their bytes in one piece, and a path does not say so.
template <class T>
inline constexpr bool has_bytes = std::is_constructible_v<T, const char*, std::size_t>;

template <class T>
T from_text(std::string_view text) {
    if constexpr (has_bytes<T>) {
        return T(text.data(), text.size());
    } else {
        return T(text);
    }
}

template <class T>
auto to_text(const T& value) {
    if constexpr (has_bytes<T>) {
        return std::string_view(value.data(), value.size());
    } else {
        return value.string();
    }
}

inline Handle* new_string(std::string_view text) { return new_string(text.data(), text.size()); }

/// A string, a view of one or a path.
template <class T>
struct Text {
    struct In : NoHandle {
        In(const char* name, const char* data, std::size_t size) : text(checked_text(name, data, size)) {}
        T get() const { return from_text<T>(text); }
        std::string_view text;
    };
    struct Out : Held {
        Out(const T& result, Sources) : Held(new_string(to_text(result))) {}
        Out(const T* result, Sources) : Held(result ? new_string(to_text(*result)) : nullptr) {}
        Handle* handle() const { return nullptr; }
    };
    struct Lent {
        void lend(const T& argument) {
            text = to_text(argument);
            value = text.data();
            size = text.size();
        }
        void lend(const T* argument) {
            if (argument) lend(*argument);
        }
        decltype(to_text(std::declval<T>())) text;
        const char* value = nullptr;
        std::size_t size = 0;
    };
};

/// A `std::string` or a view that C++ may go on using after the call.
template <class T>
struct KeptText {
    struct In : Held {
        In(const char* name, const char* data, std::size_t size) : Held(intern(checked_text(name, data, size))) {}
        const std::string& get() const { return *static_cast<const std::string*>(contents_of(handle_)); }
    };
};

template <bool nullable>
struct CString {
    struct In : NoHandle {
        In(const char* name, const char* given) : text(nullable ? given : required(given, name)) {}
        /// With the count that the next parameter gives.
        In(const char* name, const char* given, std::size_t size)
            : text(given || nullable ? given : checked_text(name, given, size).data()) {}
        const char* get() const { return text; }
        const char* text;
    };
    struct Out : Held {
        Out(const char* result, Sources) : Held(result ? new_string(result) : nullptr) {}
        Handle* handle() const { return nullptr; }
    };
    using Lent = typename Address<const char, const char, true>::Lent;
};

template <bool nullable>
struct KeptCString {
    struct In : Held {
        In(const char* name, const char* given, std::size_t size = SIZE_MAX)
            : Held(given || !nullable ? intern(checked_text(name, given, size)) : nullptr) {}
        const char* get() const { return handle_ ? static_cast<std::string*>(contents_of(handle_))->c_str() : nullptr; }
    };
};

/// A copy on the heap, for a reference that C++ may go on using after the call.
template <class T, class Codec>
struct Boxed {
    struct In : Held {
        /// The value may point into the codec that made it.
        struct Contents {
            template <class... Given>
            Contents(const char* name, Given... given) : inner(name, given...), value(inner.get()) {}
            typename Codec::In inner;
            T value;
        };

        template <class... Given>
        In(const char* name, Given... given) : Held(box(owned(new Contents(name, given...)))) {
            keep(handle_, contents().inner.handle());
        }
        Contents& contents() const { return *static_cast<Contents*>(contents_of(handle_)); }
        T& get() const { return contents().value; }
    };
};

/// The default of a reference parameter. A temporary goes on the heap, where a result can keep it alive.
template <class T>
struct Lasting : Held {
    template <class Make>
    explicit Lasting(Make make) {
        using Made = decltype(make());
        if constexpr (std::is_lvalue_reference_v<Made> && std::is_convertible_v<std::add_pointer_t<Made>, const T*>) {
            address = std::addressof(make());
        } else {
            using Stored = std::conditional_t<std::is_base_of_v<T, std::decay_t<Made>>, std::decay_t<Made>, T>;
            const Stored* const stored = new Stored(make());
            handle_ = box(owned(stored));
            address = stored;
        }
    }
    const T& get() const { return *address; }
    const T* address;
};

/// `T` is a `std::optional`. As a result, it may also be a pointer.
template <class T, class Codec>
struct Optional {
    struct In {
        template <class... Given>
        In(const char* name, bool has, Given... given) {
            if (has) inner.emplace(name, given...);
        }
        T get() { return inner ? T(std::in_place, inner->get()) : T(); }
        Handle* handle() const { return inner ? inner->handle() : nullptr; }
        void leave_to(Handle* heir) {
            if (inner) inner->leave_to(heir);
        }
        std::optional<typename Codec::In> inner;
    };
    struct Out {
        template <class Result>
        Out(Result&& result, Sources sources) {
            if (result) inner.emplace(*std::forward<Result>(result), sources);
        }
        Handle* handle() const { return inner ? inner->handle() : nullptr; }
        template <class C>
        void to(bool* has, C* out) {
            if (has) *has = inner.has_value();
            if (inner) {
                inner->to(out);
            } else if constexpr (std::is_pointer_v<C>) {
                if (out) *out = nullptr;
            }
        }
        std::optional<typename Codec::Out> inner;
    };
    struct Lent {
        template <class Argument>
        void lend(Argument&& argument) {
            has = static_cast<bool>(argument);
            if (has) inner.lend(*std::forward<Argument>(argument));
        }
        bool has = false;
        typename Codec::Lent inner;
    };
};

/// A type that a rule converts. `Rule` has `to_cpp` and `to_c`, and `Through` is what C sees.
template <class Rule, class Through, class Codec>
struct Converted {
    struct In : Codec::In {
        using Codec::In::In;
        auto get() { return Rule::to_cpp(through.emplace(Codec::In::get())); }
        /// The converted value may point into it.
        std::optional<Through> through;
    };
    struct Out : Codec::Out {
        template <class Result>
        Out(const Result& result, Sources sources) : Codec::Out(Rule::to_c(result), sources) {}
    };
    struct Lent {
        template <class Argument>
        void lend(const Argument& argument) {
            inner.lend(std::move(converted.emplace(Rule::to_c(argument))));
        }
        std::optional<Through> converted;
        typename Codec::Lent inner;
    };
};

}  // namespace autobind_c
