cmake_minimum_required(VERSION 3.18)
project(zlib_example C CXX)

find_package(ZLIB REQUIRED)
find_package(AutoBind REQUIRED)
autobind_add_module(libz
  YAML_INPUT wrapper_input.yml
  DESTINATION python
  LINK_LIBRARIES ZLIB::ZLIB)
