# Tests are found by their place and name:
#   **/test_*.c           a cmocka program, linked with support/ and libkevalas
#   **/test_*.py          a unittest program for Debian's Python, which has the outside readers
#   **/test_*.sh          a script; it gets the environment below, and an empty folder to work in
#   ../configs/**.yaml    a model whose `expect` must be met, with each solver; but for those in
#                         configs/long/, of which the programs run a part
#   cases/*/*.yaml        a small model with a known answer, warning or refusal: see run_case.py
#   fuzz/                 the readers' fuzz targets, which replay their inputs
#   released/VERSION/     headers, plugins and models as they were at a release
#   fixtures/NAME/        a plugin that only tests use
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

set(fixture_folder ${CMAKE_CURRENT_BINARY_DIR}/fixtures)
set(is_sanitized 0)
if(KEVALAS_SANITIZE)
    set(is_sanitized 1)
endif()
set(environment
    KEVALAS=$<TARGET_FILE:kevalas_command>
    KEVALAS_SOURCE=${PROJECT_SOURCE_DIR}
    KEVALAS_BUILD=${PROJECT_BINARY_DIR}
    KEVALAS_FIXTURES=${fixture_folder}
    KEVALAS_PLUGIN_PATH=
    KEVALAS_SANITIZED=${is_sanitized}
    PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support:${CMAKE_CURRENT_SOURCE_DIR}
    PYTHONDONTWRITEBYTECODE=1
    ASAN_OPTIONS=intercept_tls_get_addr=0 # GCC 12's LeakSanitizer crashes on some heaps without it
    OPENBLAS_NUM_THREADS=1)

function(kevalas_test name)
    add_test(NAME ${name} COMMAND ${ARGN})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 600
                                            SKIP_RETURN_CODE 77)
endfunction()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_compile_definitions(test_support PUBLIC _GNU_SOURCE)
target_link_libraries(test_support PUBLIC kevalas Kevalas::sdk PkgConfig::CMOCKA)

file(GLOB_RECURSE programs CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.c)
foreach(source IN LISTS programs)
    string(REGEX REPLACE "test_(.*)\\.c$" "\\1" name ${source})
    string(MAKE_C_IDENTIFIER test_${name} target)
    add_executable(${target} ${source})
    target_link_libraries(${target} PRIVATE test_support)
    set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    kevalas_test(${name} ${target})
endforeach()

file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.sh)
foreach(script IN LISTS scripts)
    string(REGEX REPLACE "test_(.*)\\.sh$" "\\1" name ${script})
    kevalas_test(${name} bash ${CMAKE_CURRENT_SOURCE_DIR}/${script})
endforeach()

find_program(SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
foreach(script IN LISTS scripts)
    string(REGEX REPLACE "test_(.*)\\.py$" "\\1" name ${script})
    kevalas_test(${name} ${SYSTEM_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/${script})
endforeach()

file(GLOB cases CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} cases/*/*.yaml)
foreach(case IN LISTS cases)
    string(REGEX REPLACE "\\.yaml$" "" name ${case})
    kevalas_test(${name} ${SYSTEM_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/cases/run_case.py
                 ${CMAKE_CURRENT_SOURCE_DIR}/${case})
endforeach()

file(GLOB_RECURSE models CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     ${PROJECT_SOURCE_DIR}/configs/*.yaml)
list(FILTER models EXCLUDE REGEX "^configs/(defaults\\.yaml|specimens/|long/)")
foreach(model IN LISTS models)
    string(REGEX REPLACE "\\.yaml$" "" name ${model})
    set(solvers mumps band)
    if(model MATCHES "^configs/meshes/")
        set(solvers mumps) # their bands are wide
    elseif(model MATCHES "^configs/frames/" AND TARGET suitesparse)
        list(APPEND solvers suitesparse)
    endif()
    foreach(solver IN LISTS solvers)
        kevalas_test(${name}:${solver} bash ${CMAKE_CURRENT_SOURCE_DIR}/support/run_example.sh
                     ${PROJECT_SOURCE_DIR}/${model} ${solver} ${CMAKE_CURRENT_BINARY_DIR}/results/${name}-${solver})
    endforeach()
endforeach()

foreach(plugin IN LISTS bundled_plugins)
    kevalas_test(verify/${plugin} kevalas_command verify ${plugin})
endforeach()
if(TARGET mumps-mpi) # Open MPI itself leaks; the same code is checked in `mumps`
    set_property(TEST verify/mumps-mpi APPEND PROPERTY ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
endif()

file(GLOB fixtures CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/fixtures fixtures/*/plugin.yaml)
foreach(manifest IN LISTS fixtures)
    get_filename_component(name ${manifest} DIRECTORY)
    file(GLOB sources CONFIGURE_DEPENDS fixtures/${name}/*.c)
    kevalas_add_plugin(${name} SOURCES ${sources} MANIFEST fixtures/${manifest}
                       OUTPUT_DIRECTORY ${fixture_folder}/${name} NO_INSTALL)
endforeach()

# The starter plugins are held to the same warnings and lint as the rest.
file(GLOB templates CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/sdk/templates/*/*.c
     ${PROJECT_SOURCE_DIR}/sdk/examples/*/*.c)
add_library(templates OBJECT ${templates})
target_link_libraries(templates PRIVATE Kevalas::sdk)

add_subdirectory(fuzz)
add_subdirectory(released)
