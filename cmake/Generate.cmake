# The build step that runs AutoBind.

# Sets `files` to those that a run will write. They do not depend on the headers, so adding a class
# needs no reconfiguring. Sets `template_folders` too, and `config_fault` if the config was of no use.
function(_autobind_list_files command config)
  set(failed TRUE)
  set(config_fault "" PARENT_SCOPE)
  if(EXISTS "${config}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${config}")
    execute_process(COMMAND ${command} -cg "${config}" -n -v OUTPUT_VARIABLE files RESULT_VARIABLE failed
                    ERROR_VARIABLE errors)
  endif()
  # A fault in the config is left to the build, which shows it together with all others. One among
  # the templates is not, since mending it would not make CMake ask again.
  if(failed AND NOT (EXISTS "${config}" AND errors MATCHES "\\[bad-template\\]|cannot read templates"))
    if(EXISTS "${config}")
      set(config_fault "${errors}" PARENT_SCOPE)
    endif()
    execute_process(COMMAND ${command} -n -v OUTPUT_VARIABLE files RESULT_VARIABLE failed ERROR_VARIABLE errors)
  endif()
  if(failed)
    message(FATAL_ERROR "${errors}")
  endif()
  # A template's file may have a name that no list can hold. It is written all the same.
  string(REGEX REPLACE "[^\n]*;[^\n]*\n" "" files "${files}")
  string(STRIP "${files}" files)
  string(REPLACE "\n" ";" files "${files}")
  string(REGEX MATCHALL "searched [^\n]+" folders "${errors}")
  list(TRANSFORM folders REPLACE "^searched " "")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folders})
  set(files "${files}" PARENT_SCOPE)
  set(template_folders "${folders}" PARENT_SCOPE)
endfunction()

# Sets `result` to the module's own sources among `files`. What templates give is not compiled.
function(_autobind_own_sources result files destination module)
  set(sources "")
  foreach(file IN LISTS files)
    file(RELATIVE_PATH relative "${destination}" "${file}")
    if(relative MATCHES "^${module}\\.(module|part[0-9]+|runtime|nanobind)\\.cpp$")
      list(APPEND sources "${file}")
    endif()
  endforeach()
  set(${result} "${sources}" PARENT_SCOPE)
endfunction()

# Adds the step, and sets `result` to the file that a target must list for it to run.
function(_autobind_add_step result)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "MODULE;TWIN;FOLDER" "COMMAND;FILES;INPUTS")
  get_property(root GLOBAL PROPERTY _AUTOBIND_ROOT)
  # The generated files keep their timestamps unless they change, so a stamp stands for the run.
  set(stamp "${arg_FOLDER}/generated.stamp")
  set(depfile "${arg_FOLDER}/generated.d")
  set(comment "Generating the bindings of ${arg_MODULE}")
  set(target "${stamp}")

  if(CMAKE_GENERATOR MATCHES "Ninja")
    if(NOT POLICY CMP0116)
      file(RELATIVE_PATH target "${CMAKE_BINARY_DIR}" "${stamp}")
    endif()
    add_custom_command(OUTPUT "${stamp}" BYPRODUCTS ${arg_FILES}
      COMMAND ${arg_COMMAND} --depfile "${depfile}" --depfile_target "${target}"
      COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
      DEPENDS ${arg_TWIN} ${arg_INPUTS} DEPFILE "${depfile}"
      WORKING_DIRECTORY "${CMAKE_BINARY_DIR}" COMMENT "${comment}" VERBATIM)
    set(${result} "${stamp}" PARENT_SCOPE)
    return()
  endif()

  # Make has no byproducts and, before CMake 3.20, no depfiles. So a script compares the times.
  set(command ${arg_COMMAND} --depfile "${depfile}")
  set(inputs "${arg_FOLDER}/link.json" ${arg_INPUTS})
  set(files ${arg_FILES})
  set(script "${arg_FOLDER}/RunIfStale.cmake")
  configure_file("${root}/cmake/RunIfStale.cmake.in" "${script}.in" @ONLY)
  file(GENERATE OUTPUT "${script}" INPUT "${script}.in")
  set(always "${arg_FOLDER}/always")
  add_custom_command(OUTPUT "${always}" COMMAND "${CMAKE_COMMAND}" -P "${script}"
    DEPENDS ${arg_TWIN} ${arg_INPUTS} COMMENT "" VERBATIM)
  set_source_files_properties("${always}" PROPERTIES SYMBOLIC TRUE)
  set_source_files_properties(${arg_FILES} PROPERTIES GENERATED TRUE)
  set(${result} "${always}" PARENT_SCOPE)
endfunction()
