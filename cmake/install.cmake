include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/beamfork)
set(data_dir ${CMAKE_INSTALL_DATADIR}/beamfork)
set(licence_dir ${CMAKE_INSTALL_DOCDIR}/licences)

install(TARGETS beamfork EXPORT beamfork ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(EXPORT beamfork NAMESPACE beamfork:: FILE beamfork-config.cmake DESTINATION ${package_dir})
write_basic_package_version_file(beamfork-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/beamfork-config-version.cmake DESTINATION ${package_dir})

# Relative to the file itself, so that an archive works wherever it is unpacked.
file(RELATIVE_PATH pc_to_include
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/beamfork.pc.in beamfork.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/beamfork.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(DIRECTORY core/include/ TYPE INCLUDE PATTERN json.h EXCLUDE)
install(FILES CITATION.cff LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN *.md EXCLUDE)

# The source tree is not installed, so the manual's links into it become plain text.
file(GLOB pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page ${pages})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
  file(READ ${page} text)
  string(REGEX REPLACE "\\[([^][]+)\\]\\(\\.\\./[a-z][^)]*\\)" "\\1" text "${text}")
  file(WRITE ${PROJECT_BINARY_DIR}/${page} "${text}")
  install(FILES ${PROJECT_BINARY_DIR}/${page} DESTINATION ${CMAKE_INSTALL_DOCDIR}/docs)
endforeach()

install(DIRECTORY examples DESTINATION ${data_dir})

if(BEAMFORK_JSON)
  install(FILES core/include/beamfork/json.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/beamfork)
  install(FILES ${BEAMFORK_CJSON_USED}/LICENSE DESTINATION ${licence_dir} RENAME cJSON.txt OPTIONAL)
endif()
if(TARGET beamfork_cli)
  install(TARGETS beamfork_cli)
endif()

# These need Node and Emscripten, so they are installed only where scripts/build has made them.
set(BEAMFORK_WEB_DIR ${PROJECT_SOURCE_DIR}/build CACHE PATH "Where scripts/build left its output")
install(PROGRAMS ${BEAMFORK_WEB_DIR}/beamfork-convert TYPE BIN OPTIONAL)
install(FILES ${BEAMFORK_WEB_DIR}/site/index.html DESTINATION ${data_dir} OPTIONAL)
install(FILES ${BEAMFORK_WEB_DIR}/wasm/beamfork.wasm ${BEAMFORK_WEB_DIR}/wasm/engine.mjs
  ${BEAMFORK_WEB_DIR}/wasm/engine.d.mts DESTINATION ${data_dir}/wasm OPTIONAL)
install(DIRECTORY ${BEAMFORK_WEB_DIR}/wasm/types DESTINATION ${data_dir}/wasm OPTIONAL)
install(FILES ${BEAMFORK_WEB_DIR}/licences.txt DESTINATION ${licence_dir} RENAME page.txt OPTIONAL)
install(CODE "if(NOT EXISTS [[${BEAMFORK_WEB_DIR}/site/index.html]])
  message(STATUS \"The page and beamfork-convert are left out; scripts/build makes them.\")
endif()")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_PACKAGE_FILE_NAME
    beamfork-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
  include(CPack)
endif()
