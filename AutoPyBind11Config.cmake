# For projects that were written for autopybind11: set AutoPyBind11_DIR to this folder.
# docs/migrating.md lists the differences.

include("${CMAKE_CURRENT_LIST_DIR}/AutoBindConfig.cmake")
if(DEFINED AutoBind_FOUND AND NOT AutoBind_FOUND)
  set(AutoPyBind11_FOUND FALSE)
  set(AutoPyBind11_NOT_FOUND_MESSAGE "${AutoBind_NOT_FOUND_MESSAGE}")
  return()
endif()

macro(autopybind11_add_module)
  autobind_add_module(${ARGN})
endmacro()

# Projects go on to use pybind11's own targets and functions, so its package is loaded too.
macro(autopybind11_fetch_build_pybind11)
  autobind_fetch_build_pybind11(PYBIND11_DIR "${PYBIND11_DIR}" ${ARGN})
  if(NOT TARGET pybind11::headers)
    get_target_property(_autobind_headers autobind::pybind11 INTERFACE_INCLUDE_DIRECTORIES)
    get_filename_component(_autobind_prefix "${_autobind_headers}" DIRECTORY)
    _autobind_find_python()
    if(EXISTS "${_autobind_prefix}/tools/pybind11Common.cmake")
      add_subdirectory("${_autobind_prefix}" "${CMAKE_BINARY_DIR}/autobind-pybind11" EXCLUDE_FROM_ALL)
    else()
      find_package(pybind11 CONFIG QUIET PATHS "${_autobind_prefix}" NO_DEFAULT_PATH)
    endif()
  endif()
endmacro()
