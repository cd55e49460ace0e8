// Makes Python enum types, and members for the values that have no enumerator.
#pragma once

#include "autobind/runtime/scope.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

py::object member_for(py::handle type, py::handle value) {
    static const py::handle table_name = PyUnicode_InternFromString("_value2member_map_");
    const py::object members = type.attr(table_name);
    if (PyObject* known = PyDict_GetItem(members.ptr(), value.ptr())) return borrow(known);
    const bool is_integer = PyType_IsSubtype(as_type(type), &PyLong_Type);
    py::object member = is_integer ? handle_of(&PyLong_Type).attr("__new__")(type, value)
                                   : handle_of(&PyBaseObject_Type).attr("__new__")(type);
    member.attr("_name_") = py::str(value);
    member.attr("_value_") = value;
    members[value] = member;  // members compare by identity
    return member;
}

/// Like the operator of `int`, but two members of one enum give a member of it.
template <PyObject* (*combine)(PyObject*, PyObject*)>
py::object combine_members(py::handle self, py::handle other) {
    if (!PyLong_Check(other.ptr())) return borrow(Py_NotImplemented);
    const py::object bits = steal(combine(steal(PyNumber_Long(self.ptr())).ptr(), steal(PyNumber_Long(other.ptr())).ptr()));
    return type_of(other).is(type_of(self)) ? member_for(type_of(self), bits) : bits;
}

/// Runs when the enum has the operators of C++, which come first.
void complete_enum(py::handle type) {
    static const std::pair<const char*, py::handle> operators[] = {
        {"__or__", make_method("__or__", &combine_members<&PyNumber_Or>).release()},
        {"__and__", make_method("__and__", &combine_members<&PyNumber_And>).release()},
        {"__xor__", make_method("__xor__", &combine_members<&PyNumber_Xor>).release()}};
    static const py::handle is_set = make_method("__bool__", [](py::handle self) { return enum_bits(self) != 0; }).release();
    const auto lacks = [type](const char* name) { return own_attribute(type, name).is_none(); };
    if (!PyType_IsSubtype(as_type(type), &PyLong_Type)) {
        // With `&` it is a set of flags, and `if rights & Right.lend` must test one.
        if (!lacks("__and__") && lacks("__bool__")) put(type, "__bool__", is_set);
        return;
    }
    for (const auto& [name, method] : operators) {
        if (lacks(name)) put(type, name, method);
    }
}

}  // namespace

py::handle enum_type(const std::type_info& type) {
    const auto own = own_types().enums.find(type);
    if (own != own_types().enums.end()) return own->second;
    const py::handle found = find_enum(type);
    if (!found) throw py::type_error("no Python enum for " + cpp_name(type));
    return found;
}

py::object enum_integer(unsigned long long bits, bool is_signed) {
    return steal(is_signed ? PyLong_FromLongLong(static_cast<long long>(bits)) : PyLong_FromUnsignedLongLong(bits));
}

py::object enum_member(py::handle type, unsigned long long bits, bool is_signed) {
    return member_for(type, enum_integer(bits, is_signed));
}

unsigned long long enum_bits(py::handle member) {
    static const py::handle value_name = PyUnicode_InternFromString("_value_");
    if (PyLong_Check(member.ptr())) return PyLong_AsUnsignedLongLongMask(member.ptr());
    return PyLong_AsUnsignedLongLongMask(py::object(member.attr(value_name)).ptr());
}

EnumBuilder::EnumBuilder(py::handle scope, const char* name, const char* base, const char* doc,
                         const std::type_info& type, std::size_t size, bool is_signed)
    : scope_(scope), name_(name), base_(base), doc_(doc), type_(type), size_(size), signed_(is_signed) {}

EnumBuilder::~EnumBuilder() = default;

void EnumBuilder::add(const char* name, unsigned long long bits, const char* doc) {
    members_.append(py::make_tuple(name, enum_integer(bits, signed_)));
    if (doc) docs_[name] = doc;
}

void EnumBuilder::finalize() {
    const py::object type = import_module("enum").attr(base_)(name_, members_);
    name_in_scope(type, scope_, name_);
    if (doc_) type.attr("__doc__") = doc_;
    const py::object members = type.attr("__members__");
    for (const auto& [name, doc] : docs_) members[name].attr("__doc__") = doc;

    const unsigned long long highest = ~0ULL >> (64 - 8 * std::min<std::size_t>(size_, 8) + signed_);
    const py::object low = enum_integer(signed_ ? ~highest : 0, signed_), high = enum_integer(highest, signed_);
    const py::object missing = make_callable([low, high](py::handle cls, py::handle value) -> py::object {
        const bool fits = PyLong_CheckExact(value.ptr()) && value >= low && value <= high;
        return fits ? member_for(cls, value) : py::none();
    });
    put(type, "_missing_", builtin("classmethod")(missing));
    // Early releases of Python 3.11 pickle a member by its name, which not every value has.
    static const py::handle reduce = make_method("__reduce_ex__", [](py::handle self, int) -> py::object {
        return py::make_tuple(type_of(self), py::make_tuple(self.attr("_value_")));
    }).release();
    put(type, "__reduce_ex__", reduce);

    put(scope_, name_, type);
    if (exported_) {
        for (py::handle name : members) {
            if (!has_own(scope_, name)) put(scope_, name, members[name]);
        }
    }
    own_types().enums[type_] = type.inc_ref();
    own_types().made_enums.push_back(type);
    share_enum(type_, type, local_);
}

}  // namespace autobind
