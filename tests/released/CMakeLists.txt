# Each release's plugins and client are built from its own headers and stubs alone, so that they are
# what its users have. They must also compile against today's headers.
file(GLOB releases CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */client.c)
list(TRANSFORM releases REPLACE "/client.c" "")
foreach(release IN LISTS releases)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${release})
    add_library(sdk-${release} STATIC ${release}/stubs/attach.c ${release}/stubs/message.c)
    target_include_directories(sdk-${release} PUBLIC ${release}/include)

    file(GLOB sources CONFIGURE_DEPENDS ${release}/plugins/*/plugin.c)
    foreach(source IN LISTS sources)
        get_filename_component(folder ${source} DIRECTORY)
        get_filename_component(name ${folder} NAME)
        add_library(${name}-${release} MODULE ${source})
        target_link_libraries(${name}-${release} PRIVATE sdk-${release} m)
        set_target_properties(${name}-${release} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                              LIBRARY_OUTPUT_DIRECTORY ${output}/${name})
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
