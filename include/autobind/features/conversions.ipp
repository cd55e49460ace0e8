#pragma once

#include "autobind/runtime/classes.ipp"

namespace autobind AUTOBIND_HIDDEN {

void set_holder(const std::type_info& type, Hold hold) { info_of(type)->hold_custom = hold; }

py::object wrap_held(const void* object, const std::type_info& type, const std::shared_ptr<void>& owner) {
    return wrap_shared(object, &required_info(type), owner);
}

void* unwrap_held(py::handle wrapper, const std::type_info& type, std::shared_ptr<void>& owner) {
    wrapper = unwrap_exception(wrapper);
    void* object = address_as(wrapper, required_info(type));
    if (object && !is_borrowed(wrapper)) owner = owner_of(wrapper);
    return object;
}

}  // namespace autobind
