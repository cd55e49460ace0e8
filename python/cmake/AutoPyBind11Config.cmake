include("${CMAKE_CURRENT_LIST_DIR}/../AutoBind/Forward.cmake")
include("${_autobind_package}/AutoPyBind11Config.cmake")
