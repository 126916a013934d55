# Sets cjson_dir to a folder with cJSON.c. WebAssembly needs the source, so all builds use it.
set(BEAMFORK_CJSON_DIR "" CACHE PATH "A folder with cJSON.c and cJSON.h; fetched if empty")

set(cjson_dir "${BEAMFORK_CJSON_DIR}")
if(cjson_dir AND NOT EXISTS "${cjson_dir}/cJSON.c")
  message(FATAL_ERROR "BEAMFORK_CJSON_DIR is ${cjson_dir}, which has no cJSON.c.")
endif()

if(NOT cjson_dir AND EXISTS /etc/debian_version)
  execute_process(COMMAND ${PROJECT_SOURCE_DIR}/scripts/fetch-cjson ${PROJECT_BINARY_DIR}/cjson
    RESULT_VARIABLE failed)
  if(NOT failed)
    set(cjson_dir ${PROJECT_BINARY_DIR}/cjson)
  endif()
endif()

if(NOT cjson_dir)
  message(STATUS "Fetching cJSON. With no network, set BEAMFORK_CJSON_DIR or BEAMFORK_JSON=OFF.")
  include(FetchContent)
  # The subfolder does not exist, which keeps cJSON's own build out of ours.
  FetchContent_Declare(cjson GIT_REPOSITORY https://github.com/DaveGamble/cJSON.git
    GIT_TAG v1.7.19 GIT_SHALLOW ON SOURCE_SUBDIR none)
  FetchContent_MakeAvailable(cjson)
  set(cjson_dir ${cjson_SOURCE_DIR})
endif()
set(BEAMFORK_CJSON_USED ${cjson_dir} CACHE INTERNAL "")
