# Learns the exact compile and link commands of a module before its sources exist.
#
# A twin target with the module's settings and an empty source is built through a launcher that
# records each command. So CMake itself resolves transitive and imported properties, generator
# expressions and the standard. Linking the twin also waits for the libraries and the headers that
# they generate, and happens again whenever a flag or a library changes.

# Sets `result` to what stands before `.json` in the twin's files. Each configuration has its own.
function(_autobind_configuration result)
  get_property(has_several GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  set(${result} "" PARENT_SCOPE)
  if(has_several)
    set(${result} "-$<CONFIG>" PARENT_SCOPE)
  endif()
endfunction()

# Makes the twin, which writes compile.json and link.json in `folder`.
function(_autobind_add_twin twin folder)
  get_property(root GLOBAL PROPERTY _AUTOBIND_ROOT)
  set(source "${folder}/autobind_twin.cpp")
  file(CONFIGURE OUTPUT "${source}" CONTENT "extern int autobind_twin;\n")
  add_library(${twin} MODULE EXCLUDE_FROM_ALL "${source}")
  set(record "${root}/cmake/record-command.js")
  set_target_properties(${twin} PROPERTIES
    CXX_COMPILER_LAUNCHER "${AUTOBIND_NODE};${record};${folder}/compile.json"
    RULE_LAUNCH_LINK "\"${AUTOBIND_NODE}\" \"${record}\" \"${folder}/link.json\""
    LIBRARY_OUTPUT_DIRECTORY "${folder}"
    EXPORT_COMPILE_COMMANDS OFF
    UNITY_BUILD OFF)
  _autobind_configuration(configuration)
  if(configuration)
    target_compile_options(${twin} PRIVATE "-D_AUTOBIND_CONFIGURATION=${configuration}")
    target_link_options(${twin} PRIVATE "-D_AUTOBIND_CONFIGURATION=${configuration}")
  endif()
endfunction()

# Gives the twin, or the runtime, what the project sets on the module after autobind_add_module. A third
# argument is a pattern for the link options to leave out.
function(_autobind_follow_module twin module)
  foreach(property INCLUDE_DIRECTORIES COMPILE_DEFINITIONS COMPILE_OPTIONS COMPILE_FEATURES
                   LINK_OPTIONS LINK_DIRECTORIES)
    set(value "$<TARGET_PROPERTY:${module},${property}>")
    if(property STREQUAL "LINK_OPTIONS" AND ARGC GREATER 2)
      set(value "$<FILTER:${value},EXCLUDE,${ARGV2}>")
    endif()
    set_property(TARGET ${twin} APPEND PROPERTY ${property} "${value}")
  endforeach()
  if(NOT CMAKE_VERSION VERSION_LESS 3.19)
    get_target_property(generated ${module} SOURCES)
    cmake_language(EVAL CODE
      "cmake_language(DEFER CALL _autobind_copy_settings [[${twin}]] [[${module}]] [[${generated}]])")
  endif()
endfunction()

# What no generator expression can follow is copied at the end of the directory.
function(_autobind_copy_settings twin module generated)
  foreach(property CXX_STANDARD CXX_EXTENSIONS COMPILE_FLAGS LINK_FLAGS LINK_LIBRARIES)
    get_property(value TARGET ${module} PROPERTY ${property})
    if(property STREQUAL "LINK_LIBRARIES")
      list(REMOVE_ITEM value ${module}_autobind_runtime)
    endif()
    if(NOT "${value}" STREQUAL "")
      set_property(TARGET ${twin} PROPERTY ${property} "${value}")
    endif()
  endforeach()
  # Sources that are compiled into the module define symbols too.
  if(twin STREQUAL "${module}_autobind_twin")
    get_target_property(sources ${module} SOURCES)
    list(REMOVE_ITEM sources ${generated})
    set_property(TARGET ${twin} APPEND PROPERTY SOURCES ${sources})
  endif()
  get_property(dependencies TARGET ${module} PROPERTY MANUALLY_ADDED_DEPENDENCIES)
  list(REMOVE_ITEM dependencies ${module}_autobind_twin ${module}_autobind_files)
  if(dependencies)
    add_dependencies(${twin} ${dependencies})
  endif()
endfunction()
