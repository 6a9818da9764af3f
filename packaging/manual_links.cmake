# Run at install time. The manual's links lead to files of the checkout; in the installed pages they
# are pointed at the installed copies of those files, or become plain text if there is none.
cmake_policy(VERSION 3.21)

# Sets `result` to where a file of the checkout would be below the prefix. The first match counts.
function(installed_path path result)
    set(moves
        "^(README\\.md$|docs)" "share/doc/kevalas/\\1"
        "^LICENSE$" "share/doc/kevalas/copyright"
        "^configs/(defaults\\.yaml|specimens)" "share/kevalas/\\1"
        "^configs" "share/kevalas/examples"
        "^(sdk|framework)/include" "include"
        "^sdk/examples" "share/kevalas/sdk"
        "^sdk/(data|templates)" "share/kevalas/\\1")
    set(${result} "" PARENT_SCOPE)
    while(moves)
        list(POP_FRONT moves pattern replacement)
        if(path MATCHES "${pattern}")
            string(REGEX REPLACE "${pattern}" "${replacement}" moved "${path}")
            set(${result} "${moved}" PARENT_SCOPE)
            return()
        endif()
    endwhile()
endfunction()

# `page` is relative to the checkout. Text is never put in a list, where ; and [ would split it.
function(relink_page source prefix page)
    cmake_path(GET page PARENT_PATH folder)
    file(READ "${source}/${page}" rest)
    set(done "")
    while(rest MATCHES "\\[([^][]*)\\]\\(([^)#:]+)(#[^)]*)?\\)")
        set(link "${CMAKE_MATCH_0}")
        set(label "${CMAKE_MATCH_1}")
        set(anchor "${CMAKE_MATCH_3}")
        cmake_path(APPEND folder "${CMAKE_MATCH_2}" OUTPUT_VARIABLE target)
        cmake_path(NORMAL_PATH target)

        string(FIND "${rest}" "${link}" start)
        string(LENGTH "${link}" length)
        string(SUBSTRING "${rest}" 0 ${start} before)
        math(EXPR end "${start} + ${length}")
        string(SUBSTRING "${rest}" ${end} -1 rest)

        installed_path("${target}" moved)
        if(moved AND EXISTS "${prefix}/${moved}")
            file(RELATIVE_PATH relative "/share/doc/kevalas/${folder}" "/${moved}")
            set(link "[${label}](${relative}${anchor})")
        elseif(EXISTS "${source}/${target}") # else it is code that looks like a link
            set(link "${label}")
        endif()
        string(APPEND done "${before}${link}")
    endwhile()
    file(WRITE "${prefix}/share/doc/kevalas/${page}" "${done}${rest}")
endfunction()

function(relink_manual source)
    get_filename_component(prefix "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/" ABSOLUTE)
    file(GLOB_RECURSE pages RELATIVE "${source}" "${source}/docs/*.md")
    foreach(page README.md ${pages})
        relink_page("${source}" "${prefix}" "${page}")
    endforeach()
endfunction()
