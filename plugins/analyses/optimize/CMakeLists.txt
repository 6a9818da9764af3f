pkg_check_modules(NLOPT REQUIRED IMPORTED_TARGET nlopt)

kevalas_bundle_plugin(${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(optimize PRIVATE PkgConfig::NLOPT)
