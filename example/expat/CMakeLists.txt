cmake_minimum_required(VERSION 3.18)
project(expat_example C CXX)

find_package(EXPAT REQUIRED)
find_package(AutoBind REQUIRED)
autobind_add_module(expat
  YAML_INPUT wrapper_input.yml
  DESTINATION python
  LINK_LIBRARIES EXPAT::EXPAT)
