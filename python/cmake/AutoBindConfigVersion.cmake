include("${CMAKE_CURRENT_LIST_DIR}/Forward.cmake")
include("${_autobind_package}/AutoBindConfigVersion.cmake")
