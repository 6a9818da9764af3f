pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
file(GLOB command_sources CONFIGURE_DEPENDS cli/*.c)
list(REMOVE_ITEM sources ${command_sources})

# The library's insides, which the fuzz targets call too.
add_library(kevalas_host OBJECT ${sources})
target_include_directories(kevalas_host PUBLIC include .)
target_compile_definitions(kevalas_host PUBLIC _GNU_SOURCE PRIVATE KEVALAS_VERSION="${PROJECT_VERSION}")
target_link_libraries(kevalas_host PUBLIC kevalas_helpers PkgConfig::YAML ${CMAKE_DL_LIBS} Threads::Threads m)

add_library(kevalas SHARED)
target_include_directories(kevalas PUBLIC include)
target_link_libraries(kevalas PRIVATE kevalas_host kevalas_helpers)
set_target_properties(kevalas PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1)

add_executable(kevalas_command ${command_sources})
target_include_directories(kevalas_command PRIVATE .)
target_compile_definitions(kevalas_command PRIVATE _GNU_SOURCE)
target_link_libraries(kevalas_command PRIVATE kevalas)
set_target_properties(kevalas_command PROPERTIES OUTPUT_NAME kevalas)

install(TARGETS kevalas kevalas_command LIBRARY DESTINATION lib RUNTIME DESTINATION bin)
kevalas_ship(include/kevalas include/kevalas/kevalas.h)
kevalas_ship(share/kevalas model/format.yaml)
