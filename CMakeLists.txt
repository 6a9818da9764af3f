cmake_minimum_required(VERSION 3.21)
project(Kevalas VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "How much load a shell or frame will carry")

option(KEVALAS_TESTS "Build the tests" ON)
option(KEVALAS_WERROR "Treat warnings as errors" OFF)
option(KEVALAS_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Wconversion -fno-math-errno)
if(KEVALAS_WERROR)
    add_compile_options(-Werror)
endif()
if(KEVALAS_SANITIZE)
    set(KEVALAS_SANITIZER_FLAGS -fsanitize=address,undefined -fno-sanitize-recover=all)
    add_compile_options(${KEVALAS_SANITIZER_FLAGS} -fno-omit-frame-pointer)
    add_link_options(${KEVALAS_SANITIZER_FLAGS})
endif()

# The build folder is laid out like an installation, and can be used as one.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_INSTALL_RPATH "$ORIGIN/../lib")
set(CMAKE_BUILD_RPATH_USE_ORIGIN ON)

# Puts files into a folder of the installation and of the build alike.
function(kevalas_ship destination)
    foreach(file IN LISTS ARGN)
        get_filename_component(name ${file} NAME)
        configure_file(${file} ${PROJECT_BINARY_DIR}/${destination}/${name} COPYONLY)
    endforeach()
    install(FILES ${ARGN} DESTINATION ${destination})
endfunction()

find_package(PkgConfig REQUIRED)
add_subdirectory(sdk)
add_subdirectory(framework)
add_subdirectory(plugins)

# Everything but the tests.
get_property(bundled_plugins GLOBAL PROPERTY KEVALAS_BUNDLED_PLUGINS)
add_custom_target(product DEPENDS kevalas_command kevalas_sdk ${bundled_plugins})

file(GLOB specimens CONFIGURE_DEPENDS configs/specimens/*)
kevalas_ship(share/kevalas configs/defaults.yaml)
kevalas_ship(share/kevalas/specimens ${specimens})
file(GLOB subjects CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/configs configs/*)
list(REMOVE_ITEM subjects defaults.yaml specimens)
foreach(subject IN LISTS subjects)
    file(GLOB examples CONFIGURE_DEPENDS configs/${subject}/*)
    kevalas_ship(share/kevalas/examples/${subject} ${examples})
endforeach()
add_subdirectory(packaging)

if(KEVALAS_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
