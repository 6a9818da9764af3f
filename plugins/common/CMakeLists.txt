# Code that bundled plugins share. It uses the public SDK alone, and is neither installed nor promised.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(kevalas_common STATIC ${sources})
target_include_directories(kevalas_common PUBLIC .)
target_link_libraries(kevalas_common PUBLIC Kevalas::sdk)

# For a plugin that loads BLAS: its constructor in blas_memory.c must run before OpenBLAS's own.
add_library(kevalas_blas_memory INTERFACE)
target_link_options(kevalas_blas_memory INTERFACE LINKER:-z,initfirst)
set_source_files_properties(blas_memory.c PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
