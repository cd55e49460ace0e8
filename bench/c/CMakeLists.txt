cmake_minimum_required(VERSION 3.18)
project(bench_c C CXX)

find_package(AutoBind REQUIRED COMPONENTS c)
find_package(Threads REQUIRED)

autobind_add_module(m BACKEND c YAML_INPUT wrapper_input.yml DESTINATION out)
add_library(bare SHARED bare.cpp)

add_executable(time_calls time_calls.c)
# Where a loop lies in the cache's lines would otherwise decide a time of one nanosecond.
target_compile_options(time_calls PRIVATE -falign-functions=64 -falign-loops=64)
target_link_libraries(time_calls PRIVATE m bare Threads::Threads)
