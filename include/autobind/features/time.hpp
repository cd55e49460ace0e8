// Durations and time points. The libraries' own casters wrap around, and ignore a datetime's zone.
#pragma once

#include <chrono>
#include <limits>

#include "autobind/autobind.hpp"

namespace autobind AUTOBIND_HIDDEN {

/// A tick lasts `seconds / parts` of a second.
struct Tick {
    std::intmax_t seconds, parts;
};

/// The `int` or `float` number of ticks in a timedelta or in a float of seconds. Null for anything else.
py::object ticks_in(py::handle span, Tick tick, bool is_whole);
py::object timedelta_of(py::handle ticks, Tick tick);
/// The timedelta from 1970 to a datetime, which is local time unless it has a zone. Null for anything else.
py::object since_epoch(py::handle moment);
py::object local_datetime(py::handle since_epoch);

template <class Duration>
struct DurationCaster : OwnCaster<Duration> {
    using Rep = typename Duration::rep;
    static constexpr Tick tick{Duration::period::num, Duration::period::den};
    static constexpr auto name = py::detail::const_name("datetime.timedelta");

    bool load(py::handle source, bool) {
        const py::object ticks = ticks_in(source, tick, std::is_integral_v<Rep>);
        if (!ticks) return false;
        if constexpr (std::is_integral_v<Rep>) {
            if (ticks < py::cast(std::numeric_limits<Rep>::min()) || ticks > py::cast(std::numeric_limits<Rep>::max())) return false;
        }
        this->value.emplace(py::cast<Rep>(ticks));
        return true;
    }

    static py::object to_python(Duration span) { return timedelta_of(py::cast(span.count()), tick); }
};

/// Only the system clock has a date. The time of any other is a timedelta from its start.
template <class Clock, class Duration>
struct TimePointCaster : OwnCaster<std::chrono::time_point<Clock, Duration>> {
    static constexpr bool has_date = std::is_same_v<Clock, std::chrono::system_clock>;
    static constexpr auto name = py::detail::const_name<has_date>("datetime.datetime", "datetime.timedelta");

    bool load(py::handle source, bool convert) {
        const py::object span = has_date ? since_epoch(source) : py::reinterpret_borrow<py::object>(source);
        DurationCaster<Duration> duration;
        if (!span || !duration.load(span, convert)) return false;
        this->value.emplace(*duration.value);
        return true;
    }

    static py::object to_python(std::chrono::time_point<Clock, Duration> point) {
        py::object span = DurationCaster<Duration>::to_python(point.time_since_epoch());
        return has_date ? local_datetime(span) : span;
    }
};

}  // namespace autobind

// Each is more special than the library's own caster, which the user's code may include.
template <class Rep, std::intmax_t seconds, std::intmax_t parts>
struct AUTOBIND_LIBRARY::detail::type_caster<std::chrono::duration<Rep, std::ratio<seconds, parts>>>
    : autobind::Adapted<autobind::DurationCaster<std::chrono::duration<Rep, std::ratio<seconds, parts>>>> {};
template <class Clock, class Rep, class Period>
struct AUTOBIND_LIBRARY::detail::type_caster<std::chrono::time_point<Clock, std::chrono::duration<Rep, Period>>>
    : autobind::Adapted<autobind::TimePointCaster<Clock, std::chrono::duration<Rep, Period>>> {};
template <class Rep, class Period>
struct AUTOBIND_LIBRARY::detail::type_caster<std::chrono::time_point<std::chrono::system_clock, std::chrono::duration<Rep, Period>>>
    : autobind::Adapted<autobind::TimePointCaster<std::chrono::system_clock, std::chrono::duration<Rep, Period>>> {};
