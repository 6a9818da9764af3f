kevalas_bundle_plugin(${CMAKE_CURRENT_SOURCE_DIR} FILES template.html report.css viewer.js)
target_sources(html PRIVATE ../vtu/thinning.c)
target_include_directories(html PRIVATE ../vtu)
