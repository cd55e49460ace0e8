cmake_minimum_required(VERSION 3.18)
project(released CXX)

find_package(AutoBind REQUIRED)
find_package(Threads REQUIRED)

add_library(farm STATIC listed-tree/farm.cpp)
set_target_properties(farm PROPERTIES POSITION_INDEPENDENT_CODE ON APB_COMPILER_OPTIONS -DUNUSED)

autobind_add_module(rules YAML_INPUT rules/wrapper_input.yml CONFIG_INPUT config.yml DESTINATION out
                    INCLUDE_DIRS rules LINK_LIBRARIES Threads::Threads C_STD_FLAG -std=c++17 BACKEND pybind11)
autobind_add_module(tree YAML_INPUT listed-tree/wrapper_input.yml DESTINATION sources LINK_LIBRARIES farm GEN_ONLY)
autobind_install_module(rules DESTINATION python COMPONENT bindings)
