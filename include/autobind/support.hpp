// Helpers that planned calls use. They need no binding library, so the probes compile them too.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <memory>
#include <new>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

// Two modules in one process must not share each other's copy of these helpers.
#if defined(__GNUC__) && !defined(_WIN32)
#define AUTOBIND_HIDDEN __attribute__((visibility("hidden")))
#else
#define AUTOBIND_HIDDEN
#endif

namespace autobind AUTOBIND_HIDDEN {

/// Turns a Python index, which may count from the end, into one that is known to be in range.
template <class Size>
std::ptrdiff_t position(std::ptrdiff_t index, Size size) {
    const auto length = static_cast<std::ptrdiff_t>(size);
    if (index < -length || index >= length) throw std::out_of_range("index out of range");
    return index < 0 ? index + length : index;
}

/// A temporary stream to print into: `text_of(Printer().stream() << value)`.
struct Printer {
    std::ostringstream buffer;
    std::ostream& stream() { return buffer; }
};

inline std::string text_of(std::ostream& printed) {
    return dynamic_cast<std::ostringstream&>(printed).str();
}

/// The message of an exception, which may be a null pointer.
inline std::string as_text(const char* text) { return text ? text : ""; }
inline std::string as_text(std::string_view text) { return std::string(text); }

/// Reads a C array. A `char` array is a string, which ends at its terminator or with the array.
template <class T, std::size_t N>
auto array_values(const T (&array)[N]) {
    if constexpr (std::is_same_v<T, char>) {
        return std::string(array, std::find(array, array + N, '\0'));
    } else if constexpr (std::is_array_v<T>) {
        std::vector<decltype(array_values(array[0]))> rows;
        for (const T& row : array) rows.push_back(array_values(row));
        return rows;
    } else {
        return std::vector<T>(array, array + N);
    }
}

/// Reads a C array of bound objects without copying them.
template <class T, std::size_t N>
auto array_addresses(const T (&array)[N]) {
    if constexpr (std::is_array_v<T>) {
        std::vector<decltype(array_addresses(array[0]))> rows;
        for (const T& row : array) rows.push_back(array_addresses(row));
        return rows;
    } else {
        std::vector<const T*> addresses;
        for (const T& element : array) addresses.push_back(std::addressof(element));
        return addresses;
    }
}

template <class T, std::size_t N, class Values>
void check_array_fits(const T (&array)[N], const Values& values) {
    if constexpr (std::is_same_v<T, char>) {
        // C++ that relies on a terminator must keep one. A full array shows that it does not.
        const std::size_t room = std::find(array, array + N, '\0') == array + N ? N : N - 1;
        if (values.size() > room) {
            throw std::length_error("expected at most " + std::to_string(room) + " bytes of text");
        }
    } else {
        if (values.size() != N) throw std::length_error("expected " + std::to_string(N) + " elements");
        if constexpr (std::is_array_v<T>) {
            for (std::size_t i = 0; i < N; ++i) check_array_fits(array[i], values[i]);
        }
    }
}

/// An aligned copy of a packed field, whose changes go back at the end of the expression.
template <class T>
class Unpacked {
public:
    template <class Object, class Class>
    Unpacked(Object& object, T Class::*pointer) : place_(const_cast<std::remove_cv_t<T>*>(&(object.*pointer))) {
        std::memcpy(copy_, place_, sizeof(T));
    }
    Unpacked(const Unpacked&) = delete;
    ~Unpacked() {
        if (std::memcmp(copy_, place_, sizeof(T)) != 0) std::memcpy(place_, copy_, sizeof(T));
    }

    T& get() { return *std::launder(reinterpret_cast<T*>(copy_)); }

private:
    void* place_;
    alignas(T) unsigned char copy_[sizeof(T)];
};

/// Writes a whole C array, or throws and leaves it as it was.
template <class T, std::size_t N, class Values>
void assign_array(T (&array)[N], const Values& values) {
    check_array_fits(array, values);
    for (std::size_t i = 0; i < N; ++i) {
        if constexpr (std::is_array_v<T>) {
            assign_array(array[i], values[i]);
        } else if constexpr (std::is_same_v<T, char>) {
            array[i] = i < values.size() ? values[i] : '\0';
        } else {
            array[i] = values[i];
        }
    }
}

/// It is a constant only for a duration that a timedelta holds as it is.
template <class Duration>
constexpr bool require_timedelta(Duration span) {
    using Period = typename Duration::period;
    const long double microseconds = static_cast<long double>(span.count()) * Period::num * 1000000 / Period::den;
    const bool fits = -9e18L < microseconds && microseconds < 9e18L && microseconds == static_cast<long long>(microseconds);
    return fits ? true : throw std::range_error("no timedelta has this value");
}

/// Writes a bit-field, or throws and leaves it as it was.
template <class Read, class Write, class Value>
void assign_bits(const Read& read, const Write& write, Value value) {
    const auto before = read();
    write(value);
    if (read() == value) return;
    write(before);
    throw std::overflow_error("the value does not fit in the bit-field");
}

/// Sets a field of a new aggregate that braces cannot initialise from a variable.
template <class Field, class Value>
void assign_given(Field& field, const std::optional<Value>& value) {
    if (!value) return;
    if constexpr (std::is_array_v<Field>) {
        assign_array(field, *value);
    } else if constexpr (std::is_enum_v<Field>) {
        field = static_cast<Field>(*value);
    } else {
        field = *value;
    }
}

/// The two ends of a string, for a `const char*` pair.
inline const char* range_begin(std::string_view text) { return text.data(); }
inline const char* range_end(std::string_view text) { return text.data() + text.size(); }

/// Text that C++ passes with its end or its length, and so perhaps without a terminator.
inline std::string_view text_between(const char* begin, const char* end) {
    return end ? std::string_view(begin, static_cast<std::size_t>(end - begin)) : std::string_view(begin ? begin : "");
}
template <class Length>
std::string_view text_of_length(const char* text, Length length) {
    if (!text) return {};
    // A length of -1 commonly means "up to the terminator".
    return length == static_cast<Length>(-1) ? std::string_view(text) : std::string_view(text, static_cast<std::size_t>(length));
}

}  // namespace autobind
