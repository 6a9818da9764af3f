file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.c mechanics/*.c)
list(FILTER sources EXCLUDE REGEX "/attach\\.c$")

add_library(kevalas_objects OBJECT ${sources})
target_include_directories(kevalas_objects PRIVATE include mechanics ${CMAKE_CURRENT_BINARY_DIR})

# The helpers without the stubs, for the host. From an archive it takes only those that it calls.
add_library(kevalas_helpers STATIC $<TARGET_OBJECTS:kevalas_objects>)
target_include_directories(kevalas_helpers PUBLIC include)
set_target_properties(kevalas_helpers PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# The table of sections is compiled in, so that a plugin need not find it.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS data/european-sections.csv)
file(READ data/european-sections.csv table)
string(REGEX REPLACE "\r?\n" "\\\\n" table "${table}")
file(CONFIGURE OUTPUT european_sections.h CONTENT "static const char european_sections[] = \"@table@\";\n" @ONLY)
kevalas_ship(share/kevalas/data data/european-sections.csv data/README.md)

# What a plugin links: the helpers, and the stubs that forward to the host.
add_library(kevalas_sdk STATIC src/core/attach.c $<TARGET_OBJECTS:kevalas_objects>)
add_library(Kevalas::sdk ALIAS kevalas_sdk)
target_include_directories(kevalas_sdk PUBLIC include)
target_link_libraries(kevalas_sdk PUBLIC m)
install(TARGETS kevalas_sdk ARCHIVE DESTINATION lib)

include(cmake/KevalasPlugin.cmake)
include(CMakePackageConfigHelpers)
set(generated ${CMAKE_CURRENT_BINARY_DIR})
list(JOIN KEVALAS_SANITIZER_FLAGS " " KEVALAS_EXTRA_LIBS)
write_basic_package_version_file(${generated}/KevalasConfigVersion.cmake
                                 COMPATIBILITY AnyNewerVersion)
foreach(name KevalasConfig.cmake kevalas.pc kevalas-plugin.pc)
    configure_file(cmake/${name}.in ${generated}/${name} @ONLY)
endforeach()

file(GLOB headers CONFIGURE_DEPENDS include/kevalas/*)
kevalas_ship(include/kevalas ${headers})
kevalas_ship(lib/cmake/Kevalas cmake/KevalasPlugin.cmake ${generated}/KevalasConfig.cmake
             ${generated}/KevalasConfigVersion.cmake)
kevalas_ship(lib/pkgconfig ${generated}/kevalas.pc ${generated}/kevalas-plugin.pc)

file(GLOB kinds CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/templates templates/*)
foreach(kind IN LISTS kinds)
    file(GLOB files CONFIGURE_DEPENDS templates/${kind}/*)
    kevalas_ship(share/kevalas/templates/${kind} ${files})
endforeach()

file(GLOB files CONFIGURE_DEPENDS examples/truss/*)
kevalas_ship(share/kevalas/sdk/truss ${files})
