# The AutoBind package: find_package(AutoBind) loads this file.
# docs/cmake.md describes the functions and variables.

if(CMAKE_VERSION VERSION_LESS 3.18)
  set(AutoBind_FOUND FALSE)
  set(AutoBind_NOT_FOUND_MESSAGE "AutoBind needs CMake 3.18 or later: `pip install cmake`.")
  return()
endif()

cmake_policy(PUSH)
cmake_policy(VERSION 3.18...3.31)
include("${CMAKE_CURRENT_LIST_DIR}/cmake/Tools.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/cmake/Library.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/cmake/Pybind11.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/cmake/Nanobind.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/cmake/Commands.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/cmake/Generate.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/cmake/Linking.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/cmake/AddModule.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/cmake/InstallModule.cmake")

set_property(GLOBAL PROPERTY _AUTOBIND_ROOT "${CMAKE_CURRENT_LIST_DIR}")
_autobind_find_python()
_autobind_check_tools(AutoBind_NOT_FOUND_MESSAGE)
if(AutoBind_NOT_FOUND_MESSAGE)
  set(AutoBind_FOUND FALSE)
endif()
cmake_policy(POP)
