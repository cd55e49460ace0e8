// Arithmetic for the `length` of a rule.
#pragma once

#include "autobind/support.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// An integer in the formula for a length. Where the formula would wrap around, it throws.
struct Exact {
    template <class T, class = std::enable_if_t<std::is_integral_v<T> || std::is_enum_v<T>>>
    Exact(T number) : value(static_cast<long long>(number)) {
        check(number > T() && value < 0);
    }

    friend Exact operator+(Exact a, Exact b) { return check(__builtin_add_overflow(a.value, b.value, &a.value)), a; }
    friend Exact operator-(Exact a, Exact b) { return check(__builtin_sub_overflow(a.value, b.value, &a.value)), a; }
    friend Exact operator*(Exact a, Exact b) { return check(__builtin_mul_overflow(a.value, b.value, &a.value)), a; }
    friend Exact operator/(Exact a, Exact b) { return a.value / divisor(b); }
    friend Exact operator%(Exact a, Exact b) { return a.value % divisor(b); }

    long long value;

private:
    static void check(bool overflows) {
        if (overflows) throw std::overflow_error("the length is too large");
    }
    static long long divisor(Exact by) {
        if (by.value <= 0) throw std::invalid_argument("a length can be divided only by a positive number");
        return by.value;
    }
};

}  // namespace autobind
