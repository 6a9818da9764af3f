# A plugin is a folder KIND/NAME with a plugin.yaml and C files. One that needs a library of its own
# has a CMakeLists.txt too, which calls kevalas_bundle_plugin().
add_subdirectory(common)

function(kevalas_bundle_plugin folder)
    get_filename_component(name ${folder} NAME)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
    kevalas_add_plugin(${name} SOURCES ${sources} MANIFEST ${folder}/plugin.yaml
                       OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/kevalas/plugins/${name} ${ARGN})
    target_link_libraries(${name} PRIVATE kevalas_common)
    set_property(GLOBAL APPEND PROPERTY KEVALAS_BUNDLED_PLUGINS ${name})
endfunction()

file(GLOB manifests CONFIGURE_DEPENDS */*/plugin.yaml)
foreach(manifest IN LISTS manifests)
    get_filename_component(folder ${manifest} DIRECTORY)
    if(EXISTS ${folder}/CMakeLists.txt)
        add_subdirectory(${folder})
    else()
        kevalas_bundle_plugin(${folder})
    endif()
endforeach()
