add_executable(placement_bench placement.c)
beamfork_configure(placement_bench)
target_include_directories(placement_bench PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(placement_bench PRIVATE beamfork)
