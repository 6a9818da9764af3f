# A user's project, with every target, variable and keyword that find_package(Kevalas) gives.
cmake_minimum_required(VERSION 3.21)
project(Old C)
find_package(Kevalas 0.1 REQUIRED)

add_executable(client ../client.c)
target_link_libraries(client PRIVATE Kevalas::kevalas)

set(plugins ${PROJECT_SOURCE_DIR}/../plugins)
kevalas_add_plugin(old-power SOURCES ${plugins}/old-power/plugin.c
                   MANIFEST ${plugins}/old-power/plugin.yaml FILES CMakeLists.txt
                   OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/plugins/old-power)
kevalas_add_plugin(old-auditor SOURCES ${plugins}/old-auditor/plugin.c
                   MANIFEST ${plugins}/old-auditor/plugin.yaml NO_INSTALL
                   OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/plugins/old-auditor)

add_library(part OBJECT ${plugins}/old-sphere/plugin.c)
target_link_libraries(part PRIVATE Kevalas::sdk)

if(NOT EXISTS ${Kevalas_PREFIX}/bin/kevalas)
    message(FATAL_ERROR "Kevalas_PREFIX is not the installation")
endif()
add_custom_target(version ALL COMMAND Kevalas::command --version)
