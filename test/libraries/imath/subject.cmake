target_link_libraries(subject INTERFACE Imath-3_1)
