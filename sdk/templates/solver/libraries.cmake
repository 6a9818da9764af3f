find_package(PkgConfig REQUIRED)
pkg_check_modules(LAPACKE REQUIRED IMPORTED_TARGET lapacke)
target_link_libraries(@NAME@ PRIVATE PkgConfig::LAPACKE)
