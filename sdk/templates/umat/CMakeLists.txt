cmake_minimum_required(VERSION 3.21)
project(@NAME@ LANGUAGES C Fortran)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "" FORCE)
endif()

find_package(Kevalas REQUIRED)
kevalas_add_plugin(@NAME@ SOURCES umat.f plugin.c call.c trials.c utilities.c)

# UMATs spell this file's name in either case, and often go beyond column 72.
configure_file(ABA_PARAM.INC include/aba_param.inc COPYONLY)
target_include_directories(@NAME@ PRIVATE ${PROJECT_BINARY_DIR}/include)
target_compile_options(@NAME@ PRIVATE
    "$<$<COMPILE_LANG_AND_ID:Fortran,GNU>:-std=legacy;-ffixed-line-length-132;-frecursive>")
# Each plugin calls its own UMAT, however many a model loads.
target_link_options(@NAME@ PRIVATE LINKER:-Bsymbolic)

# The conformance checks, and a model whose answer is known in closed form.
enable_testing()
add_test(NAME verify COMMAND Kevalas::command verify @NAME@ --plugin-path ${PROJECT_BINARY_DIR})
add_test(NAME example
         COMMAND Kevalas::command run ${PROJECT_SOURCE_DIR}/example.yaml
                 --plugin-path ${PROJECT_BINARY_DIR})
