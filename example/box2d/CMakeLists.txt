cmake_minimum_required(VERSION 3.18)
project(box2d_example CXX)

find_package(box2d REQUIRED)
find_package(AutoBind REQUIRED)
autobind_add_module(box2d
  YAML_INPUT wrapper_input.yml
  DESTINATION python
  LINK_LIBRARIES box2d::box2d)
