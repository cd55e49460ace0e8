"""AutoBind generates pybind11 modules from C++ headers. This package holds its command and its CMake package."""
