# What the nanobind back end needs of a build.

set(AUTOBIND_NANOBIND_REPOSITORY "https://github.com/wjakob/nanobind.git"
    CACHE STRING "Where nanobind is fetched from if none is installed")
set(AUTOBIND_NANOBIND_TAG "v3.1.0" CACHE STRING "The nanobind release that is fetched")
mark_as_advanced(AUTOBIND_NANOBIND_REPOSITORY AUTOBIND_NANOBIND_TAG)

function(_autobind_find_nanobind)
  if(Python_VERSION VERSION_LESS 3.10)
    message(FATAL_ERROR "nanobind needs Python 3.10 or later, and ${Python_EXECUTABLE} is ${Python_VERSION}.")
  endif()
  _autobind_find_library(nanobind 3.1 3.1 "")
endfunction()

# Sets `result` to whether the module keeps to Python's stable ABI. Reads the arguments of autobind_add_module.
function(_autobind_choose_abi result)
  set(${result} FALSE PARENT_SCOPE)
  if(NOT arg_STABLE_ABI)
    return()
  elseif(NOT backend STREQUAL "nanobind")
    message(FATAL_ERROR "autobind_add_module(${name}): STABLE_ABI needs BACKEND nanobind.")
  elseif(Python_VERSION VERSION_LESS 3.12)
    message(STATUS "AutoBind: the stable ABI needs Python 3.12, so ${name} is built for Python ${Python_VERSION} alone")
  else()
    set(${result} TRUE PARENT_SCOPE)
  endif()
endfunction()

function(_autobind_set_up_nanobind_source source)
  # nanobind's source reads Python's objects through several types.
  set_property(SOURCE ${source} APPEND PROPERTY COMPILE_OPTIONS -fno-strict-aliasing -ffunction-sections -fdata-sections
               "$<$<CONFIG:Release>:-O1>")
endfunction()
