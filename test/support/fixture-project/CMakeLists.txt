# Builds the folder FIXTURE as the module `m`. Its *.cpp files are a static library, and its
# subject.cmake may add to that target.
cmake_minimum_required(VERSION 3.18)
project(fixture CXX)

set(CMAKE_POSITION_INDEPENDENT_CODE ON)

file(GLOB sources "${FIXTURE}/*.cpp")
if(sources)
  add_library(subject STATIC ${sources})
  set(scope PUBLIC)
else()
  add_library(subject INTERFACE)
  set(scope INTERFACE)
endif()
# A system folder, so that -Werror judges the generated code alone.
target_include_directories(subject SYSTEM ${scope} "${FIXTURE}")
include("${FIXTURE}/subject.cmake" OPTIONAL)

if(EXISTS "${FIXTURE}/config.yml")
  set(config CONFIG_INPUT "${FIXTURE}/config.yml")
endif()

find_package(AutoBind REQUIRED)
autobind_add_module(m YAML_INPUT "${FIXTURE}/wrapper_input.yml" DESTINATION out LINK_LIBRARIES subject ${config}
                    ${MODULE_KEYWORDS})
target_compile_options(m PRIVATE -Wall -Wextra -Wshadow -Werror)
target_compile_definitions(m PRIVATE AUTOBIND_RUNTIME_WARNINGS)
