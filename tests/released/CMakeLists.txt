# Each release's plugins and client are built from its own headers and sources alone, so that they
# are what its users have. They must also compile against today's headers.

# A plugin that links the release's SDK. Its library keeps the name of its folder.
function(released_plugin release folder output)
    get_filename_component(name ${folder} NAME)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
    add_library(${name}-${release} MODULE ${sources})
    target_link_libraries(${name}-${release} PRIVATE sdk-${release} m)
    set_target_properties(${name}-${release} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                          LIBRARY_OUTPUT_DIRECTORY ${output}/${name})
endfunction()

# The release's stubs and helpers, with its table of sections compiled in.
function(released_sdk release output)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${release}/stubs/*.c ${release}/helpers/*.c)
    add_library(sdk-${release} STATIC ${sources})
    target_include_directories(sdk-${release} PUBLIC ${release}/include PRIVATE ${output})
    # These sources cannot answer a new warning, and their models are too small to repay optimising.
    target_compile_options(sdk-${release} PUBLIC -w -O0)
    file(READ ${release}/helpers/european-sections.csv table)
    string(REGEX REPLACE "\r?\n" "\\\\n" table "${table}")
    file(CONFIGURE OUTPUT ${output}/european_sections.h @ONLY
         CONTENT "static const char european_sections[] = \"@table@\";\n")
endfunction()

# The plugins that came with the release stand beside today's, as NAME-released.
function(released_bundle release output)
    file(GLOB folders CONFIGURE_DEPENDS ${release}/bundled/*)
    foreach(folder IN LISTS folders)
        get_filename_component(name ${folder} NAME)
        released_plugin(${release} ${folder} ${output})
        file(READ ${folder}/plugin.yaml manifest)
        string(REPLACE "name: ${name}\n" "name: ${name}-released\n" manifest "${manifest}")
        file(CONFIGURE OUTPUT ${output}/${name}/plugin.yaml CONTENT "@manifest@" @ONLY)
    endforeach()
endfunction()

file(GLOB releases CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */client.c)
list(TRANSFORM releases REPLACE "/client.c" "")
foreach(release IN LISTS releases)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${release})
    released_sdk(${release} ${output})
    released_bundle(${release} ${output}-bundled)

    file(GLOB sources CONFIGURE_DEPENDS ${release}/plugins/*/plugin.c)
    foreach(source IN LISTS sources)
        get_filename_component(folder ${source} DIRECTORY)
        get_filename_component(name ${folder} NAME)
        released_plugin(${release} ${folder} ${output})
        configure_file(${folder}/plugin.yaml ${output}/${name}/plugin.yaml COPYONLY)
    endforeach()

    add_executable(client-${release} ${release}/client.c)
    target_include_directories(client-${release} BEFORE PRIVATE ${release}/include)
    target_link_libraries(client-${release} PRIVATE kevalas)
    set_target_properties(client-${release} PROPERTIES OUTPUT_NAME client RUNTIME_OUTPUT_DIRECTORY ${output})

    add_library(recompiled-${release} OBJECT ${sources} ${release}/client.c)
    target_link_libraries(recompiled-${release} PRIVATE Kevalas::sdk kevalas)
    set_target_properties(recompiled-${release} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endforeach()
