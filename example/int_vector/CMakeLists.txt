cmake_minimum_required(VERSION 3.18)
project(int_vector_example CXX)

find_package(AutoBind REQUIRED)
autobind_add_module(scores YAML_INPUT wrapper_input.yml DESTINATION python)
