# What the pybind11 back end needs of a build.

set(AUTOBIND_PYBIND11_REPOSITORY "https://github.com/pybind/pybind11.git"
    CACHE STRING "Where pybind11 is fetched from if none is installed")
set(AUTOBIND_PYBIND11_TAG "v3.1.0" CACHE STRING "The pybind11 release that is fetched")
mark_as_advanced(AUTOBIND_PYBIND11_REPOSITORY AUTOBIND_PYBIND11_TAG)

function(autobind_fetch_build_pybind11)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "PYBIND11_DIR" "")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "autobind_fetch_build_pybind11: unknown argument `${arg_UNPARSED_ARGUMENTS}`. "
                        "It takes only PYBIND11_DIR <folder>.")
  endif()
  _autobind_find_library(pybind11 "${arg_PYBIND11_DIR}")
endfunction()
