// The one name of nanobind's that a main file needs.
#pragma once

namespace nanobind {
class module_;
}

namespace autobind::py {
using nanobind::module_;
}
