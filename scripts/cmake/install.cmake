# What `cmake --install` gives: the library, its headers, a CMake package and a pkg-config file.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

install(TARGETS guardbar EXPORT guardbar INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
# Not the short name "inspection.hpp", which is too general for a folder that libraries share.
install(DIRECTORY src/include/guardbar TYPE INCLUDE)
install(FILES src/include/guardbar.hpp TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/guardbar)
install(EXPORT guardbar NAMESPACE guardbar:: FILE guardbarConfig.cmake DESTINATION ${package_folder})
# A program written for one release compiles with every later one.
write_basic_package_version_file(guardbarConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/guardbarConfigVersion.cmake DESTINATION ${package_folder})

# Paths start from the file's own folder, so that they hold under `cmake --install --prefix`.
file(RELATIVE_PATH headers_from_libraries ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${CMAKE_CURRENT_LIST_DIR}/guardbar.pc.in guardbar.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/guardbar.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
