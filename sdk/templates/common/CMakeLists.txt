cmake_minimum_required(VERSION 3.21)
project(@NAME@ LANGUAGES C)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "" FORCE)
endif()

find_package(Kevalas REQUIRED)
kevalas_add_plugin(@NAME@ SOURCES plugin.c)
include(libraries.cmake OPTIONAL)

# The conformance checks, and a model whose answer is known in closed form.
enable_testing()
add_test(NAME verify COMMAND Kevalas::command verify @NAME@ --plugin-path ${PROJECT_BINARY_DIR})
add_test(NAME example
         COMMAND Kevalas::command run ${PROJECT_SOURCE_DIR}/example.yaml
                 --plugin-path ${PROJECT_BINARY_DIR})
include(tests.cmake OPTIONAL)
