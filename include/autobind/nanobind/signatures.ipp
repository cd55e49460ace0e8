// Writes an overload's signature in nanobind's notation.
#pragma once

#include "autobind/backend/registry.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// nanobind cannot look it up, since it knows neither our enums nor the types of our classes.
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
        } else if (part != (is_result ? 1 : 2)) {
            text += *next;
        }
    }
    return text;
}

/// The notation has no way to escape these.
std::string literally(std::string text) {
    std::replace_if(text.begin(), text.end(), [](char character) { return std::strchr("@%{}", character); }, '?');
    return text;
}

/// Removes None from the alternatives of a union, and says whether it was one.
bool remove_none(std::string& type) {
    int depth = 0;
    for (std::size_t start = 0, end = 0; end <= type.size(); ++end) {
        depth += (type[end] == '[') - (type[end] == ']');
        if (end < type.size() && (depth > 0 || type.compare(end, 3, " | ") != 0)) continue;
        if (type.compare(start, end - start, "None") == 0) {
            if (type.size() > 4) type.erase(start ? start - 3 : 0, 7);
            return true;
        }
        start = end + 3;
        end += 2;
    }
    return false;
}

struct ShownParameter {
    /// nanobind adds the `| None` itself.
    std::string type;
    bool takes_none;
};

ShownParameter show(const Parameter& parameter) {
    std::string type = spell(parameter.input->name, false);
    const bool may_be_none = remove_none(type) || parameter.input->nullable || type == "object";
    if (parameter.shown_as) remove_none(type = literally(parameter.shown_as));
    return {type, (may_be_none && !parameter.refuses_none) || parameter.default_value.is_none()};
}

std::string show_result(const Overload& overload) {
    std::string text;
    const std::vector<ShownType> results = results_of(overload);
    for (const ShownType& result : results) {
        std::string type = spell(result.name, true);
        if (result.nullable) remove_none(type), type += " | None";
        text += !text.empty() ? ", " + type : overload.result_shown_as ? literally(overload.result_shown_as) : type;
    }
    return results.size() > 1 ? "tuple[" + text + "]" : text;
}

}  // namespace
}  // namespace autobind
