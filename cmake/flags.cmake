if(CMAKE_C_COMPILER_ID STREQUAL GNU AND CMAKE_C_COMPILER_VERSION VERSION_LESS 16
    OR CMAKE_C_COMPILER_ID STREQUAL Clang AND CMAKE_C_COMPILER_VERSION VERSION_LESS 19)
  message(FATAL_ERROR "Beamfork is written in C23, and needs GCC 16 or Clang 19, or later. "
    "${CMAKE_C_COMPILER} is version ${CMAKE_C_COMPILER_VERSION}.")
endif()

if(BEAMFORK_SANITIZE)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -fno-omit-frame-pointer)
  add_link_options(${sanitizers})
  add_compile_definitions(BF_ASSERTIONS)
endif()
if(EMSCRIPTEN AND PROJECT_IS_TOP_LEVEL)
  # Debug is the quick build of scripts/dev.
  add_compile_options("$<IF:$<CONFIG:Debug>,-O1,-O3;-flto>")
  # Only what Safari 16.4 runs, whatever a newer Clang would assume.
  add_compile_options(-mcpu=mvp -msimd128 -mbulk-memory -mnontrapping-fptoint -msign-ext)
  # Debian 12's Emscripten is older than the Clang that scripts/setup.sh gives it. It expects the
  # stack after the data, and `main` under that name, which it keeps in a freestanding file.
  if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.14)
    add_link_options(LINKER:--no-stack-first)
    set(main_options -ffreestanding)
  endif()
endif()

# For the project's own targets.
function(beamfork_configure target)
  set_target_properties(${target} PROPERTIES C_STANDARD 23 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF
    COMPILE_WARNING_AS_ERROR ${BEAMFORK_WERROR})
  # Fused multiply-add would make results differ between machines.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno
    -Wall -Wextra -Wpedantic -Wshadow -Wvla)
endfunction()
