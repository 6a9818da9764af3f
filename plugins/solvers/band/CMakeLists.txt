pkg_check_modules(LAPACKE REQUIRED IMPORTED_TARGET lapacke)

kevalas_bundle_plugin(${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(band PRIVATE PkgConfig::LAPACKE kevalas_blas_memory)
