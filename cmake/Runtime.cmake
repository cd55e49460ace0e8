# Compiles what no header bears on, the runtime and nanobind's source, while the bindings are generated.

# Sets `folder` to where the sources are, and `version` to the runtime's. All modules use the same files.
function(_autobind_write_runtime backend)
  set(parent "${CMAKE_BINARY_DIR}/CMakeFiles/autobind-${backend}")
  get_property(version GLOBAL PROPERTY _AUTOBIND_RUNTIME_${backend})
  if(NOT version)
    get_property(root GLOBAL PROPERTY _AUTOBIND_ROOT)
    execute_process(COMMAND "${AUTOBIND_NODE}" "${root}/cmake/runtime.js" write ${backend} "${parent}"
                    OUTPUT_VARIABLE version RESULT_VARIABLE failed ERROR_VARIABLE errors)
    if(failed)
      message(FATAL_ERROR "${errors}")
    endif()
    set_property(GLOBAL PROPERTY _AUTOBIND_RUNTIME_${backend} ${version})
  endif()
  set(folder "${parent}/${version}" PARENT_SCOPE)
  set(version ${version} PARENT_SCOPE)
endfunction()

# Adds the library `runtime` to a module, whose entry point is in `main`. Reads the arguments of autobind_add_module.
#
# It is a static library, so the linker takes nothing from it where `main` has the runtime after all:
# when AutoBind was upgraded since CMake ran, or the headers have a namespace `autobind`.
function(_autobind_add_runtime runtime module main)
  _autobind_write_runtime(${backend})
  set(sources "${folder}/runtime.cpp")
  if(backend STREQUAL "nanobind")
    list(APPEND sources "${folder}/library.cpp")
  endif()
  # None of them holds the user's code, so they are optimised less, to compile sooner.
  set(options "$<$<OR:$<CONFIG:Release>,$<CONFIG:RelWithDebInfo>>:-O1>" -ffunction-sections -fdata-sections)
  set_source_files_properties("${main}" ${sources} PROPERTIES COMPILE_OPTIONS "${options}")
  set_source_files_properties("${main}" PROPERTIES COMPILE_DEFINITIONS AUTOBIND_LINKED_RUNTIME_${version})
  if(backend STREQUAL "nanobind")
    _autobind_set_up_nanobind_source("${folder}/library.cpp")
  endif()

  add_library(${runtime} STATIC EXCLUDE_FROM_ALL ${sources})
  _autobind_set_up_target(${runtime})
  _autobind_follow_module(${runtime} ${module})
  set_target_properties(${runtime} PROPERTIES POSITION_INDEPENDENT_CODE ON EXPORT_COMPILE_COMMANDS OFF
                        ARCHIVE_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${module}.autobind")
  # It has the module's libraries for their flags alone.
  set_property(TARGET ${runtime} PROPERTY INTERFACE_LINK_LIBRARIES "")
  # A launcher of the project's own, such as ccache, takes the place of ours.
  get_target_property(launcher ${runtime} CXX_COMPILER_LAUNCHER)
  if(NOT launcher)
    get_property(root GLOBAL PROPERTY _AUTOBIND_ROOT)
    set_target_properties(${runtime} PROPERTIES CXX_COMPILER_LAUNCHER "${AUTOBIND_NODE};${root}/cmake/runtime.js;compile")
  endif()
  target_link_libraries(${module} PRIVATE ${runtime})
  # A module uses only some of it.
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    target_link_options(${module} PRIVATE "LINKER:--gc-sections")
  endif()
endfunction()
