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
  if(TARGET autobind::pybind11)
    return()
  endif()
  set(folder "")
  if(arg_PYBIND11_DIR)
    get_filename_component(folder "${arg_PYBIND11_DIR}" ABSOLUTE)
    string(REGEX REPLACE "([][*?])" "[\\1]" pattern "${folder}")
    file(GLOB contents "${pattern}/*")
  endif()
  if(folder AND NOT contents)
    # As in autopybind11, a folder with nothing in it says where pybind11 is to be put.
    set(PYBIND11_DIR "")
    _autobind_find_library(pybind11 3.0 3.1 "")
    _autobind_copy_pybind11("${folder}")
  else()
    _autobind_find_library(pybind11 3.0 3.1 "${folder}")
  endif()
endfunction()

# Copies the pybind11 that was found, with its CMake files, and uses the copy from then on.
function(_autobind_copy_pybind11 folder)
  get_target_property(headers autobind::pybind11 INTERFACE_INCLUDE_DIRECTORIES)
  message(STATUS "AutoBind: copying it to ${folder}")
  if(EXISTS "${headers}/../tools/pybind11Common.cmake")
    file(COPY "${headers}/../tools" "${headers}/../CMakeLists.txt" DESTINATION "${folder}")
  elseif(EXISTS "${headers}/../share/cmake/pybind11")
    file(COPY "${headers}/../share/cmake/pybind11" DESTINATION "${folder}/share/cmake")
  endif()
  file(COPY "${headers}/pybind11" DESTINATION "${folder}/include")
  set_target_properties(autobind::pybind11 PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${folder}/include")
endfunction()
