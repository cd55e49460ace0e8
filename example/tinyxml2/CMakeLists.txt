cmake_minimum_required(VERSION 3.18)
project(tinyxml2_example CXX)

find_package(tinyxml2 REQUIRED)
find_package(AutoBind REQUIRED)
autobind_add_module(tinyxml2
  YAML_INPUT wrapper_input.yml
  CONFIG_INPUT config.yml
  DESTINATION python
  LINK_LIBRARIES tinyxml2::tinyxml2)
