# pip puts this in <prefix>/share/cmake/AutoBind, where find_package looks. The package itself is in
# site-packages, whose name depends on the interpreter. Sets `_autobind_package` to it.
get_filename_component(_autobind_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
string(REGEX REPLACE "([][*?])" "[\\1]" _autobind_prefix "${_autobind_prefix}")
file(GLOB _autobind_package "${_autobind_prefix}/lib*/p*/*-packages/autobind/AutoBindConfig.cmake"
                            "${_autobind_prefix}/Lib/site-packages/autobind/AutoBindConfig.cmake"
                            "${_autobind_prefix}/autobind/AutoBindConfig.cmake")
list(POP_FRONT _autobind_package _autobind_config)
get_filename_component(_autobind_package "${_autobind_config}" DIRECTORY)
