# What the C back end needs of a build.

# Makes the library. Reads the variables of autobind_add_module.
function(_autobind_add_c_library)
  add_library(${name} SHARED ${sources} "${step}")
  _autobind_set_up_target(${name})
  target_include_directories(${name} INTERFACE "$<BUILD_INTERFACE:${destination}>")
  # The generator expression keeps multi-config generators from adding a subfolder.
  set_target_properties(${name} PROPERTIES OUTPUT_NAME ${arg_MODULE_NAME}_c DEBUG_POSTFIX ""
                        LIBRARY_OUTPUT_DIRECTORY "$<1:${destination}>" RUNTIME_OUTPUT_DIRECTORY "$<1:${destination}>")
  # Visibility alone would still export the standard library's templates, and all of a static library.
  if(APPLE)
    target_link_options(${name} PRIVATE "LINKER:-exported_symbol,_${arg_MODULE_NAME}_*")
  elseif(NOT WIN32)
    set(exports "${destination}/${arg_MODULE_NAME}.map")
    # `LINKER:` would split the path at a comma.
    target_link_options(${name} PRIVATE "SHELL:-Xlinker \"--version-script=${exports}\"")
    set_property(TARGET ${name} APPEND PROPERTY LINK_DEPENDS "${exports}")
  endif()
  # The twin is linked before there is anything to export.
  _autobind_follow_module(${twin} ${name} "--version-script=.*[.]map|-exported_symbol._${arg_MODULE_NAME}_")

  set(beside "")
  foreach(suffix mjs d.mts)
    if("${destination}/${arg_MODULE_NAME}.${suffix}" IN_LIST files)
      list(APPEND beside "${destination}/${arg_MODULE_NAME}.${suffix}")
    endif()
  endforeach()
  set_property(GLOBAL PROPERTY _AUTOBIND_BESIDE_${name} "${beside}")
endfunction()

# Installs the library, its header and its packages. Reads the variables of autobind_install_module.
function(_autobind_install_c_library)
  include(GNUInstallDirs)
  include(CMakePackageConfigHelpers)
  get_property(root GLOBAL PROPERTY _AUTOBIND_ROOT)
  set(package ${module}_c)
  foreach(kind BIN LIB INCLUDE)
    set(${kind} "${CMAKE_INSTALL_${kind}DIR}")
    if(NOT IS_ABSOLUTE "${${kind}}" AND arg_DESTINATION AND NOT arg_DESTINATION STREQUAL ".")
      set(${kind} "${arg_DESTINATION}/${${kind}}")
    endif()
    get_filename_component(full_${kind} "${${kind}}" ABSOLUTE BASE_DIR "${CMAKE_INSTALL_PREFIX}")
  endforeach()
  install(TARGETS ${name} LIBRARY DESTINATION "${LIB}" ${component} ARCHIVE DESTINATION "${LIB}" ${component}
          RUNTIME DESTINATION "${BIN}" ${component})
  install(FILES "${folder}/${package}.h" DESTINATION "${INCLUDE}" ${component})
  get_property(beside GLOBAL PROPERTY _AUTOBIND_BESIDE_${name})
  if(beside)
    install(FILES ${beside} DESTINATION "${LIB}" ${component})
  endif()
  # The project's other shared libraries are installed to the same folder.
  if(NOT WIN32)
    _autobind_own_folder(origin)
    set_property(TARGET ${name} APPEND PROPERTY INSTALL_RPATH "${origin}")
  endif()

  # Both packages find the rest from where they lie, so the prefix can be moved. install(EXPORT) would
  # demand that the C++ libraries be exported too, which no user of the C API needs.
  file(RELATIVE_PATH to_include "${full_LIB}" "${full_INCLUDE}")
  file(RELATIVE_PATH to_runtime "${full_LIB}" "${full_BIN}")
  set(version "${PROJECT_VERSION}")
  if(version STREQUAL "")
    set(version 0)
  endif()
  string(MD5 place "${LIB}")
  set(made "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.autobind/package-${place}")
  configure_file("${root}/cmake/CLibrary.pc.in" "${made}/${package}.pc" @ONLY)
  configure_file("${root}/cmake/CLibraryConfig.cmake.in" "${made}/Config.cmake.in" @ONLY)
  _autobind_configuration(configuration)
  set(config "${made}/Config${configuration}.cmake")
  file(GENERATE OUTPUT "${config}" INPUT "${made}/Config.cmake.in")
  write_basic_package_version_file("${made}/${package}ConfigVersion.cmake" VERSION ${version}
                                   COMPATIBILITY SameMajorVersion)
  install(FILES "${made}/${package}.pc" DESTINATION "${LIB}/pkgconfig" ${component})
  install(FILES "${config}" DESTINATION "${LIB}/cmake/${package}" RENAME ${package}Config.cmake ${component})
  install(FILES "${made}/${package}ConfigVersion.cmake" DESTINATION "${LIB}/cmake/${package}" ${component})
endfunction()
