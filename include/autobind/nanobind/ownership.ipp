// How ownership rules change a nanobind wrapper. wrappers.ipp has the rest, which smart pointers need too.
#pragma once

#include "autobind/backend/wrappers.ipp"

namespace autobind AUTOBIND_HIDDEN {

/// The wrapper remembers them itself.
std::vector<void*> addresses_of(py::handle) { return {}; }

void empty_wrapper(py::handle wrapper, const std::vector<void*>&) {
    detach(instance_of(wrapper));
    delete std::exchange(instance_of(wrapper).owner, nullptr);
}

}  // namespace autobind
