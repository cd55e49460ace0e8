if(AUTOBIND_BACKEND STREQUAL "nanobind")
  target_compile_definitions(subject INTERFACE WITH_NANOBIND)
endif()
