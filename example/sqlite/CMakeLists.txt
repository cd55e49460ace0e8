cmake_minimum_required(VERSION 3.18)
project(sqlite_example C CXX)

find_package(SQLite3 REQUIRED)
find_package(AutoBind REQUIRED)
autobind_add_module(sqlite
  YAML_INPUT wrapper_input.yml
  DESTINATION python
  LINK_LIBRARIES SQLite::SQLite3)
