cmake_minimum_required(VERSION 3.18)
project(node_example CXX)

find_package(tinyxml2 REQUIRED)
find_package(AutoBind REQUIRED)
autobind_add_module(xml
  LANGUAGE node
  YAML_INPUT wrapper_input.yml
  CONFIG_INPUT config.yml
  DESTINATION lib
  LINK_LIBRARIES tinyxml2::tinyxml2)
