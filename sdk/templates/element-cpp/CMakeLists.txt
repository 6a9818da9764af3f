cmake_minimum_required(VERSION 3.21)
project(@NAME@ LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "" FORCE)
endif()

find_package(Kevalas REQUIRED)
kevalas_add_plugin(@NAME@ SOURCES plugin.cpp)
target_compile_features(@NAME@ PRIVATE cxx_std_17)

# The conformance checks, and a model whose answer is known in closed form.
enable_testing()
add_test(NAME verify COMMAND Kevalas::command verify @NAME@ --plugin-path ${PROJECT_BINARY_DIR})
add_test(NAME example
         COMMAND Kevalas::command run ${PROJECT_SOURCE_DIR}/example.yaml
                 --plugin-path ${PROJECT_BINARY_DIR})
