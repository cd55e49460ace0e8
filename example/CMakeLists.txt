cmake_minimum_required(VERSION 3.18)
project(geo_example CXX)

add_library(geometry STATIC geo.cpp)

find_package(AutoBind REQUIRED)
autobind_add_module(geo
  YAML_INPUT wrapper_input.yml
  CONFIG_INPUT config.yml
  DESTINATION python
  LINK_LIBRARIES geometry)
