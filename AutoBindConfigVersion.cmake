# Every release keeps the interface of the ones before it, so any later version will do.
file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/package.json" line REGEX "^  \"version\"")
string(REGEX MATCH "[0-9]+(\\.[0-9]+)+" PACKAGE_VERSION "${line}")

if(NOT PACKAGE_VERSION VERSION_LESS PACKAGE_FIND_VERSION)
  set(PACKAGE_VERSION_COMPATIBLE TRUE)
endif()
if(PACKAGE_VERSION VERSION_EQUAL PACKAGE_FIND_VERSION)
  set(PACKAGE_VERSION_EXACT TRUE)
endif()
