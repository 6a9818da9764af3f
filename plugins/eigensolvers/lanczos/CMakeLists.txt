find_path(ARPACK_INCLUDE_DIR arpack.h PATH_SUFFIXES arpack REQUIRED)
find_library(ARPACK_LIBRARY arpack REQUIRED)

kevalas_bundle_plugin(${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(lanczos SYSTEM PRIVATE ${ARPACK_INCLUDE_DIR})
target_link_libraries(lanczos PRIVATE ${ARPACK_LIBRARY} kevalas_blas_memory)
