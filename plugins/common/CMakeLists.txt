# Code that bundled plugins share. It uses the public SDK alone, and is neither installed nor promised.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(kevalas_common STATIC ${sources})
target_include_directories(kevalas_common PUBLIC .)
target_link_libraries(kevalas_common PUBLIC Kevalas::sdk)
