# A standalone module: it needs no Emscripten glue, so one small wrapper serves Node and browsers.
add_executable(beamfork_wasm exports.c)
target_link_libraries(beamfork_wasm PRIVATE beamfork)
beamfork_configure(beamfork_wasm)
set_target_properties(beamfork_wasm PROPERTIES
  OUTPUT_NAME beamfork SUFFIX .wasm RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_options(beamfork_wasm PRIVATE
  "$<IF:$<CONFIG:Debug>,-O0,-O3;-flto>"
  --no-entry -sSTANDALONE_WASM -sFILESYSTEM=0 -sERROR_ON_UNDEFINED_SYMBOLS=0
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sINITIAL_MEMORY=4MB -sTOTAL_STACK=1MB
  -sEXPORTED_FUNCTIONS=_malloc,_free,_strlen)
