find_package(Eigen3 REQUIRED NO_MODULE)
target_link_libraries(subject INTERFACE orocos-kdl Eigen3::Eigen)
