// Names the arguments of `def`. nanobind's own attributes work too, for the sake of overridden text blocks.
#pragma once

namespace autobind AUTOBIND_HIDDEN {

/// Unlike `nb::arg`, it leaves to the type whether None is accepted, unless `none(false)` refuses it.
struct arg {
    explicit arg(const char* name) : name(name) {}

    arg& none(bool accepts = true) {
        refuses_none = !accepts;
        return *this;
    }

    const char* name;
    bool refuses_none = false;

    template <class T>
    auto operator=(T&& value) const;
};

/// Apart from `arg`, which so needs no destructor.
struct arg_with_default {
    arg named;
    py::object value;
};

template <class T>
auto arg::operator=(T&& value) const {
    if constexpr (is_character<Bare<T>>) {
        return arg_with_default{*this, CharacterLoader<Bare<T>>::to_python(value)};
    } else {
        return arg_with_default{*this, py::cast(std::forward<T>(value))};
    }
}

void apply(const arg& argument, Overload& overload);
void apply(const arg_with_default& argument, Overload& overload);
void apply(const py::is_operator& option, Overload& overload);
void apply(const py::kw_only& option, Overload& overload);
void set_policy(Overload& overload, py::rv_policy policy);
void add_keep_alive(Overload& overload, std::size_t nurse, std::size_t patient);

template <std::uint32_t flags>
void apply(const py::arg_t<flags, false>& argument, Overload& overload) { apply(arg(argument.name_), overload); }

template <std::uint32_t flags>
void apply(const py::arg_v_t<flags, false>& argument, Overload& overload) {
    apply(arg_with_default{arg(argument.name_), argument.value}, overload);
}

template <py::rv_policy::value policy>
void apply(const py::rv_policy::policy_tag<policy>&, Overload& overload) { set_policy(overload, policy); }

template <std::size_t nurse, std::size_t patient>
void apply(const py::keep_alive<nurse, patient>&, Overload& overload) { add_keep_alive(overload, nurse, patient); }

}  // namespace autobind
