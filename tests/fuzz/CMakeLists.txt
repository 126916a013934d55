target_compile_options(beamfork PRIVATE -fsanitize=fuzzer-no-link)
target_compile_options(beamfork_cjson PRIVATE -fsanitize=fuzzer-no-link)

add_executable(json_api_fuzzer json_api.c)
beamfork_configure(json_api_fuzzer)
target_include_directories(json_api_fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
target_include_directories(json_api_fuzzer SYSTEM PRIVATE ${BEAMFORK_CJSON_USED})
target_link_libraries(json_api_fuzzer PRIVATE beamfork)
target_link_options(json_api_fuzzer PRIVATE -fsanitize=fuzzer)
