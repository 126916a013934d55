file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} src/*.c)
list(FILTER sources EXCLUDE REGEX "^src/json/")
if(NOT EMSCRIPTEN)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()

add_library(beamfork STATIC ${sources})
add_library(beamfork::beamfork ALIAS beamfork)
beamfork_configure(beamfork)
set_target_properties(beamfork PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_features(beamfork PUBLIC c_std_11)
target_include_directories(beamfork PRIVATE src PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
if(UNIX AND NOT EMSCRIPTEN)
  target_link_libraries(beamfork PUBLIC m)
endif()

# The page carries the module, so the parts that gain little from -O3 are compiled for size.
if(EMSCRIPTEN)
  file(GLOB_RECURSE compact CONFIGURE_DEPENDS
    src/advice/*.c src/check/*.c src/experiment/*.c src/limits/*.c src/lp/*.c src/sites/*.c
    src/solve/*.c src/json/advice.c src/json/experiment*.c src/json/explain.c src/json/generate.c
    src/support/error.c)
  set_source_files_properties(${compact} PROPERTIES COMPILE_OPTIONS $<$<NOT:$<CONFIG:Debug>>:-Os>)
  # Only the joint solver's loops are faster unrolled.
  file(GLOB_RECURSE rolled CONFIGURE_DEPENDS src/*.c)
  list(FILTER rolled EXCLUDE REGEX "/core/src/joint/")
  set_property(SOURCE ${rolled} APPEND PROPERTY COMPILE_OPTIONS -fno-unroll-loops)
endif()

if(BEAMFORK_JSON)
  include(${PROJECT_SOURCE_DIR}/cmake/cjson.cmake)
  add_library(beamfork_cjson OBJECT ${cjson_source})
  set_target_properties(beamfork_cjson PROPERTIES C_STANDARD 11 C_VISIBILITY_PRESET hidden)
  target_compile_definitions(beamfork_cjson PRIVATE ${BEAMFORK_CJSON_RENAMES}
    CJSON_NESTING_LIMIT=100 CJSON_HIDE_SYMBOLS strtod=bf_strtod
    malloc=bf_cjson_malloc free=bf_cjson_free)
  if(EMSCRIPTEN)
    target_compile_definitions(beamfork_cjson PRIVATE strncmp=bf_cjson_strncmp)
  endif()

  # Compiled apart, so that nothing else can include cJSON.
  file(GLOB json_sources CONFIGURE_DEPENDS src/json/*.c)
  add_library(beamfork_json OBJECT ${json_sources})
  beamfork_configure(beamfork_json)
  target_compile_definitions(beamfork_json PRIVATE ${BEAMFORK_CJSON_RENAMES})
  target_include_directories(beamfork_json PRIVATE src include)
  target_include_directories(beamfork_json SYSTEM PRIVATE ${cjson_dir})
  target_sources(beamfork PRIVATE $<TARGET_OBJECTS:beamfork_json> $<TARGET_OBJECTS:beamfork_cjson>)
endif()

if(BEAMFORK_JSON AND NOT EMSCRIPTEN)
  file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.c)
  add_executable(beamfork_cli ${cli_sources})
  beamfork_configure(beamfork_cli)
  target_link_libraries(beamfork_cli PRIVATE beamfork)
  set_target_properties(beamfork_cli PROPERTIES
    OUTPUT_NAME beamfork RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  if(MINGW)
    # Its linker takes a manifest only as a resource: number 1, of type 24.
    enable_language(RC)
    file(CONFIGURE OUTPUT manifest.rc CONTENT "1 24 \"${PROJECT_SOURCE_DIR}/cmake/utf-8.manifest\"\n")
    target_sources(beamfork_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/manifest.rc)
  elseif(WIN32)
    target_sources(beamfork_cli PRIVATE ${PROJECT_SOURCE_DIR}/cmake/utf-8.manifest)
  endif()
endif()
