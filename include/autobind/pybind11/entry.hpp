// The one name of pybind11's that a main file needs.
#pragma once

namespace pybind11 {
class module_;
}

namespace autobind {
namespace py = pybind11;
}
