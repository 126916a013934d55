cmake_minimum_required(VERSION 3.18)
project(beamfork VERSION 1.0.0 LANGUAGES C
  DESCRIPTION "Optimal placement of diffusing routers for multicast in optical networks")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(BEAMFORK_JSON "Build the JSON API and the command, which need cJSON" ON)
option(BEAMFORK_TESTS "Build the tests, which need cmocka" OFF)
option(BEAMFORK_BENCH "Build the benchmarks" OFF)
option(BEAMFORK_SANITIZE "Build with ASan and UBSan" OFF)
option(BEAMFORK_WERROR "Treat warnings as errors" ${top_level})
option(BEAMFORK_INSTALL "Add install rules" ${top_level})

if(top_level AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/flags.cmake)
add_subdirectory(core)

if(EMSCRIPTEN AND top_level)
  add_subdirectory(wasm)
endif()
if(BEAMFORK_TESTS)
  enable_testing()
  add_subdirectory(tests/core)
endif()
