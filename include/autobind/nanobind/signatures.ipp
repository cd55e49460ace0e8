// Writes an overload's signature in nanobind's notation.
#pragma once

#include "autobind/backend/registry.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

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
