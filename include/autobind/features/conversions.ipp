#pragma once

#include "autobind/runtime/classes.ipp"

namespace autobind AUTOBIND_HIDDEN {

void set_holder(const std::type_info& type, Hold hold) { info_of(type)->hold_custom = hold; }

py::handle wrap_held(const void* object, const std::type_info& type, const std::shared_ptr<void>& owner) {
    const ClassInfo* info = &required_info(type);
    object = descend(object, info);
    py::object wrapper = existing_wrapper(object, info->bound);
    if (wrapper && !is_borrowed(wrapper)) return wrapper.release();
    void* address = wrapper ? const_cast<char*>(extent_of(wrapper).begin) : const_cast<void*>(object);
    py::smart_holder holder = py::smart_holder::from_shared_ptr(std::shared_ptr<void>(owner, address));
    return wrapper ? take_ownership(wrapper, std::move(holder)) : wrap(object, info, true, &holder).release();
}

void* unwrap_held(py::handle wrapper, const std::type_info& type, std::shared_ptr<void>& owner) {
    wrapper = unwrap_exception(wrapper);
    void* object = address_as(wrapper, required_info(type).bound);
    if (object && !is_borrowed(wrapper) && holder_of(wrapper)) owner = holder_of(wrapper)->vptr;
    return object;
}

}  // namespace autobind
