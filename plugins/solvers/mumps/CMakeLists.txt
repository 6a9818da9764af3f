find_path(MUMPS_INCLUDE_DIR dmumps_c.h REQUIRED)
find_library(MUMPS_SEQUENTIAL_LIBRARY dmumps_seq REQUIRED)

kevalas_bundle_plugin(${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(mumps SYSTEM PRIVATE ${MUMPS_INCLUDE_DIR})
target_compile_definitions(mumps PRIVATE _GNU_SOURCE)
target_link_libraries(mumps PRIVATE ${MUMPS_SEQUENTIAL_LIBRARY} kevalas_blas_memory)

add_subdirectory(mumps-mpi)
