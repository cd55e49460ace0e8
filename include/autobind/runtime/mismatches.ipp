// Says which argument does not fit. With overloads, the binding library lists the signatures instead.
#pragma once

#include "autobind/runtime/classes.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

const std::string& python_name(const std::type_info& type) {
    static auto* const names = new std::unordered_map<const std::type_info*, std::string>;
    std::string& name = (*names)[&type];
    if (!name.empty()) return name;
    const ClassInfo* info = info_of(type);
    const auto own = own_types().enums.find(type);
    const py::handle python = info ? info->python : own != own_types().enums.end() ? own->second : find_enum(type);
    return name = python ? text_of(python.attr("__module__")) + "." + name_of(python) : cpp_name(type);
}

/// A caster's name has `@taken@given@` where the two differ.
std::string spell(const TypeName& name, bool is_result) {
    std::string text;
    const std::type_info* const* types = name.types;
    int part = 0;
    for (const char* next = name.text; *next; ++next) {
        if (*next == '@') {
            part = (part + 1) % 3;
        } else if (*next == '%') {
            text += python_name(**types++);
        } else if (part != (is_result ? 1 : 2) && !std::strchr("$^!", *next)) {
            text += *next;
        }
    }
    return text;
}

std::string argument_name(const Overload& overload, std::size_t index) {
    const char* const name = overload.parameters[index].name;
    return name ? "the argument `" + std::string(name) + "`" : "the value";
}

/// The names that got an overload apart from their first, which may therefore only seem to be alone.
std::unordered_set<std::string>& scattered_names() {
    static auto* const names = new std::unordered_set<std::string>;
    return *names;
}

bool is_last_resort(const Overload& overload) {
    return overload.is_alone && overload.may_raise() && scattered_names().count(overload.name) == 0;
}

bool refuse_argument(const Overload& overload, std::size_t index, py::handle given) {
    if (!is_last_resort(overload) || (index == 0 && overload.has_self)) return false;
    const Parameter& parameter = overload.parameters[index];
    std::string type = parameter.shown_as ? parameter.shown_as : spell(parameter.input->name, false);
    if (parameter.refuses_none && type.size() > 7 && type.compare(type.size() - 7, 7, " | None") == 0) type.resize(type.size() - 7);
    const std::string kind = overload.is_constructor ? "constructor" : "function";
    throw py::type_error(std::string(overload.name) + "(): incompatible " + kind + " arguments: " + argument_name(overload, index) +
                         " takes " + type + ", and got " + text_of(import_module("reprlib").attr("repr")(given)) + " (" +
                         name_of(type_of(given)) + ")");
}

/// Whether a C string would end before its text does. Any integer that reaches further may be its length.
bool is_cut_short(const Overload& overload, const py::handle* given, std::size_t index) {
    PyObject* const text = given[index].ptr();
    if (overload.parameters[index].input->kind != Kind::text || !(PyUnicode_Check(text) || PyBytes_Check(text))) return false;
    Py_ssize_t size = PyBytes_Check(text) ? PyBytes_Size(text) : 0;
    const char* const bytes = PyBytes_Check(text) ? PyBytes_AsString(text) : encode_text(text, &size);
    const std::string_view whole(bytes, static_cast<std::size_t>(size));
    const std::size_t end = whole.find('\0');
    if (whole.find_first_not_of('\0', end) == whole.npos) return false;
    for (const auto& counted : overload.counts) {
        if (counted.second == index) return false;
    }
    for (std::size_t i = 0; i < overload.parameters.size(); ++i) {
        if (overload.parameters[i].input->is_integer && PyIndex_Check(given[i].ptr()) && given[i] > py::int_(end)) return false;
    }
    return true;
}

bool refuse_terminator(const Overload& overload, std::size_t index) {
    if (!is_last_resort(overload)) return false;
    throw py::value_error(std::string(overload.name) + "(): " + argument_name(overload, index) + " has a null character, where C would end it");
}

}  // namespace
}  // namespace autobind
