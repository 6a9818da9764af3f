# What makes an installation a good citizen, and the packages that `cpack` builds of it.
kevalas_ship(share/man/man1 kevalas.1)
kevalas_ship(share/bash-completion/completions kevalas)
install(FILES ../LICENSE DESTINATION share/doc/kevalas RENAME copyright)
install(FILES ../README.md DESTINATION share/doc/kevalas)
install(DIRECTORY ../docs DESTINATION share/doc/kevalas)
# After all else is installed, since only links to installed files are kept.
install(SCRIPT manual_links.cmake)
install(CODE "relink_manual([[${PROJECT_SOURCE_DIR}]])")

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_NAME kevalas)
set(CPACK_PACKAGE_VENDOR "The Kevalas project")
set(CPACK_PACKAGE_CONTACT "The Kevalas project" CACHE STRING "The maintainer of the Debian package")
set(CPACK_PACKAGE_DESCRIPTION
    "A finite element program for the plastic collapse, limit, shakedown and buckling\nloads of shells and plane frames, with a library and an SDK for plugins.")
set(CPACK_PACKAGE_FILE_NAME kevalas-${PROJECT_VERSION}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_STRIP_FILES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Any BLAS would satisfy the libraries, but the reference one is several times slower.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libopenblas0-pthread | libopenblas0")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gcc, cmake, pkg-config, openmpi-bin, paraview, gmsh")
include(CPack)
