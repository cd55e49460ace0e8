#pragma once

#if defined(NB_VERSION_MAJOR)
template <>
struct nanobind::detail::type_caster<types::Celsius> {
    NB_TYPE_CASTER(types::Celsius, const_name("float"))

    bool from_python(handle source, uint32_t, cleanup_list*) noexcept {
        return PyFloat_Check(source.ptr()) && (value = {PyFloat_AsDouble(source.ptr())}, true);
    }
    static handle from_cpp(types::Celsius source, rv_policy, cleanup_list*) noexcept { return PyFloat_FromDouble(source.degrees); }
};
#else
template <>
struct pybind11::detail::type_caster<types::Celsius> {
    PYBIND11_TYPE_CASTER(types::Celsius, const_name("float"));

    bool load(handle source, bool) { return PyFloat_Check(source.ptr()) && (value = {PyFloat_AsDouble(source.ptr())}, true); }
    static handle cast(types::Celsius source, return_value_policy, handle) { return PyFloat_FromDouble(source.degrees); }
};
#endif
