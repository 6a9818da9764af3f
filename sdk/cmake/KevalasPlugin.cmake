# kevalas_add_plugin(NAME SOURCES file... [MANIFEST file] [FILES file...] [OUTPUT_DIRECTORY folder] [NO_INSTALL])
#
# Builds NAME.so and puts the manifest (default: plugin.yaml) and FILES beside it, in the current
# build folder unless another is given. That folder can go on KEVALAS_PLUGIN_PATH as it is. Installing
# puts all into lib/kevalas/plugins/NAME, where a Kevalas with the same prefix finds them.
function(kevalas_add_plugin name)
    cmake_parse_arguments(PARSE_ARGV 1 plugin "NO_INSTALL" "MANIFEST;OUTPUT_DIRECTORY" "SOURCES;FILES")
    if(NOT plugin_MANIFEST)
        set(plugin_MANIFEST plugin.yaml)
    endif()
    if(NOT plugin_OUTPUT_DIRECTORY)
        set(plugin_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    endif()

    add_library(${name} MODULE ${plugin_SOURCES})
    target_link_libraries(${name} PRIVATE Kevalas::sdk)
    # A missing function should stop the build, not the user who loads the plugin. Clang leaves the
    # functions of its sanitizers to the program.
    if(NOT (KEVALAS_SANITIZE AND CMAKE_C_COMPILER_ID STREQUAL Clang))
        target_link_options(${name} PRIVATE LINKER:--no-undefined)
    endif()
    set_target_properties(${name} PROPERTIES
        PREFIX ""
        C_VISIBILITY_PRESET hidden
        CXX_VISIBILITY_PRESET hidden
        INSTALL_RPATH ""
        LIBRARY_OUTPUT_DIRECTORY ${plugin_OUTPUT_DIRECTORY})
    configure_file(${plugin_MANIFEST} ${plugin_OUTPUT_DIRECTORY}/plugin.yaml COPYONLY)
    foreach(file IN LISTS plugin_FILES)
        configure_file(${file} ${plugin_OUTPUT_DIRECTORY} COPYONLY)
    endforeach()

    if(NOT plugin_NO_INSTALL)
        set(destination lib/kevalas/plugins/${name})
        install(TARGETS ${name} LIBRARY DESTINATION ${destination})
        install(FILES ${plugin_OUTPUT_DIRECTORY}/plugin.yaml ${plugin_FILES} DESTINATION ${destination})
    endif()
endfunction()
