#pragma once

#include "autobind/features/python_source.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// Python's integers cannot overflow. A part of a tick is cut off, as by `duration_cast`.
py::object time_function(const char* name) {
    static const py::handle globals = run_python(R"(
from datetime import date, datetime, time, timedelta, timezone
from math import isfinite

EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)
MICROSECOND = timedelta(microseconds=1)

def cut(above, below):
    return above // below if above >= 0 else -(-above // below)

def ticks_in(span, seconds, parts, is_whole):
    if isinstance(span, timedelta):
        above, below = span // MICROSECOND * parts, seconds * 1_000_000
        return cut(above, below) if is_whole else above / below
    if not isinstance(span, float):
        return None
    ticks = span * parts / seconds
    return ticks if not is_whole else int(ticks) if isfinite(ticks) else None

def timedelta_of(ticks, seconds, parts):
    above = ticks * seconds * 1_000_000
    return timedelta(microseconds=cut(above, parts) if isinstance(ticks, int) else above / parts)

def since_epoch(moment):
    if isinstance(moment, time):
        moment = datetime.combine(EPOCH.date(), moment)
    elif isinstance(moment, date) and not isinstance(moment, datetime):
        moment = datetime.combine(moment, time())
    if not isinstance(moment, datetime):
        return None
    return (moment.astimezone() if moment.utcoffset() is None else moment) - EPOCH

def local_datetime(span):
    return datetime.fromtimestamp(span.days * 86_400 + span.seconds).replace(microsecond=span.microseconds)
)");
    return globals[name];
}

py::object null_for_none(py::object value) { return value.is_none() ? py::object() : value; }

}  // namespace

py::object ticks_in(py::handle span, Tick tick, bool is_whole) {
    return null_for_none(time_function("ticks_in")(span, tick.seconds, tick.parts, is_whole));
}
py::object timedelta_of(py::handle ticks, Tick tick) { return time_function("timedelta_of")(ticks, tick.seconds, tick.parts); }
py::object since_epoch(py::handle moment) { return null_for_none(time_function("since_epoch")(moment)); }
py::object local_datetime(py::handle span) { return time_function("local_datetime")(span); }

}  // namespace autobind
