find_package(PkgConfig REQUIRED)
pkg_check_modules(cmocka REQUIRED IMPORTED_TARGET cmocka)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
beamfork_configure(test_support)
target_include_directories(test_support PUBLIC . ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(test_support PUBLIC beamfork PkgConfig::cmocka)

# Each *_test.c is one program. All allocate through support/faults.c, which can make calls fail.
# Their plans pass through support/checked.c.
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.c)
foreach(source ${test_sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  beamfork_configure(${name})
  target_link_libraries(${name} PRIVATE test_support)
  target_link_options(${name} PRIVATE
    LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--undefined=fail_each_allocation
    LINKER:--wrap=bf_solve,--wrap=bf_advise,--undefined=__wrap_bf_solve)
  add_test(NAME ${name} COMMAND ${name})
  # Recording each allocation's stack takes a tenth of the time. Run alone, a test reports it whole.
  set_tests_properties(${name} PROPERTIES ENVIRONMENT ASAN_OPTIONS=malloc_context_size=4)
endforeach()
target_sources(wide_trees_test PRIVATE ../bench/nearest_above.c)
# These step in between two parts of the core, to lower a threshold or to get at a private object.
target_link_options(branching_test PRIVATE LINKER:--wrap=bf_queue_push)
target_link_options(candidates_test PRIVATE LINKER:--wrap=bf_choose_candidates)
target_link_options(fewest_test PRIVATE LINKER:--wrap=bf_shrink_hitting_set,--wrap=bf_solve_budget)
target_link_options(limits_test PRIVATE
  LINKER:--wrap=bf_limited_start_from_relaxed,--wrap=bf_seek_fewest)

# One program with every header and every object of the core. It fails to build where two of them
# define one name, which a linker that picks from a static library passes over in silence.
set(core ${PROJECT_SOURCE_DIR}/core/src)
file(GLOB_RECURSE includes CONFIGURE_DEPENDS RELATIVE ${core} ${core}/*.h)
list(TRANSFORM includes REPLACE ".+" "#include \"\\0\"\n")
string(JOIN "" includes ${includes})
file(CONFIGURE OUTPUT unique_names.c CONTENT "${includes}int main(void) { return 0; }\n")
add_executable(unique_names ${CMAKE_CURRENT_BINARY_DIR}/unique_names.c)
beamfork_configure(unique_names)
target_include_directories(unique_names PRIVATE ${core})
target_include_directories(unique_names SYSTEM PRIVATE ${BEAMFORK_CJSON_USED})
target_link_libraries(unique_names PRIVATE -Wl,--whole-archive beamfork -Wl,--no-whole-archive)
