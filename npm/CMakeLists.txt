# The command for the npm package: the native one's sources, with Node as their host.
option(BEAMFORK_NPM "Build the command for the npm package" OFF)
if(NOT BEAMFORK_NPM)
  return()
endif()

file(GLOB command_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/cli/*.c)
list(FILTER command_sources EXCLUDE REGEX "/host\\.c$")
add_executable(beamfork_command ${command_sources} host.c)
set_source_files_properties(${PROJECT_SOURCE_DIR}/core/cli/main.c PROPERTIES
  COMPILE_OPTIONS "${main_options}")
target_link_libraries(beamfork_command PRIVATE beamfork)
beamfork_configure(beamfork_command)
set_target_properties(beamfork_command PROPERTIES OUTPUT_NAME command SUFFIX .wasm)
# The sources are optimised already; at -O3 the link would take twice as long.
target_link_options(beamfork_command PRIVATE
  -O1 -flto -sSTANDALONE_WASM -sERROR_ON_UNDEFINED_SYMBOLS=0
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sINITIAL_MEMORY=4MB -sTOTAL_STACK=1MB)
