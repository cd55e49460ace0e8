// C++ enums as Python's own enum types.
//
// The binding libraries' own enums refuse a value that has no enumerator, and pybind11's pass
// enums that are based on `char` as strings.
#pragma once

#include "autobind/own_caster.hpp"

namespace autobind AUTOBIND_HIDDEN {

py::handle enum_type(const std::type_info& type);
py::object enum_integer(unsigned long long bits, bool is_signed);
py::object enum_member(py::handle type, unsigned long long bits, bool is_signed);
unsigned long long enum_bits(py::handle member);

class EnumBuilder {
public:
    /// Also puts the enumerators in the enclosing scope.
    EnumBuilder& export_values() {
        exported_ = true;
        return *this;
    }
    EnumBuilder& module_local() {
        local_ = true;
        return *this;
    }
    void finalize();

protected:
    EnumBuilder(py::handle scope, const char* name, const char* base, const char* doc,
                const std::type_info& type, std::size_t size, bool is_signed);
    ~EnumBuilder();
    void add(const char* name, unsigned long long bits, const char* doc);

private:
    py::handle scope_;
    const char *name_, *base_, *doc_;
    const std::type_info& type_;
    std::size_t size_;
    bool signed_, exported_ = false, local_ = false;
    py::list members_;
    py::dict docs_;
};

template <class E>
inline constexpr bool is_signed_enum = std::is_signed_v<std::underlying_type_t<E>>;

template <class E>
class enum_ : public EnumBuilder {
public:
    /// `base` names a class of Python's `enum` module.
    enum_(py::handle scope, const char* name, const char* base, const char* doc = nullptr)
        : EnumBuilder(scope, name, base, doc, typeid(E), sizeof(E), is_signed_enum<E>) {}

    enum_& value(const char* name, E enumerator, const char* doc = nullptr) {
        add(name, static_cast<unsigned long long>(enumerator), doc);
        return *this;
    }
};

template <class E>
struct EnumCaster : OwnCaster<E> {
    static constexpr auto name = py::detail::const_name<E>();

    bool load(py::handle source, bool) {
        if (reinterpret_cast<PyObject*>(Py_TYPE(source.ptr())) != python_type().ptr()) return false;
        this->value = static_cast<E>(enum_bits(source));
        return true;
    }

    static py::object to_python(E source) {
        return enum_member(python_type(), static_cast<unsigned long long>(source), is_signed_enum<E>);
    }

private:
    static py::handle python_type() {
        static const py::handle found = enum_type(typeid(E));
        return found;
    }
};

}  // namespace autobind
