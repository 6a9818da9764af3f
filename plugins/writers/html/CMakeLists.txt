kevalas_bundle_plugin(${CMAKE_CURRENT_SOURCE_DIR} FILES template.html report.css viewer.js)
