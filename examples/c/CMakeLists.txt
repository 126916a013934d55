# A project of its own. It uses an installed Beamfork, or builds one from the git URL given.
cmake_minimum_required(VERSION 4.4)
project(beamfork_examples C)

if(BEAMFORK_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(beamfork GIT_REPOSITORY ${BEAMFORK_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(beamfork)
else()
  find_package(beamfork 1 REQUIRED)
endif()

add_executable(place place.c)
target_link_libraries(place PRIVATE beamfork::beamfork)

if(NOT DEFINED BEAMFORK_JSON OR BEAMFORK_JSON)
  add_executable(solve_json solve_json.c)
  target_link_libraries(solve_json PRIVATE beamfork::beamfork)
endif()
