if(BEAMFORK_SANITIZE)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -fno-omit-frame-pointer)
  add_link_options(${sanitizers})
  add_compile_definitions(BF_ASSERTIONS)
endif()
if(EMSCRIPTEN AND top_level)
  # Debug is the quick build of scripts/dev.
  add_compile_options("$<IF:$<CONFIG:Debug>,-O1,-O3;-flto>" -msimd128 -mbulk-memory -mnontrapping-fptoint)
endif()

# For the project's own targets.
function(beamfork_configure target)
  set_target_properties(${target} PROPERTIES C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
  if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    # Fused multiply-add would make results differ between machines.
    target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno
      -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wvla
      $<$<BOOL:${BEAMFORK_WERROR}>:-Werror>)
  endif()
  # LLVM 14 can pass a struct by value from memory that has since changed, when the callee only
  # reads. Turning off the analysis that misleads it avoids that.
  if(CMAKE_C_COMPILER_ID STREQUAL Clang AND CMAKE_C_COMPILER_VERSION VERSION_LESS 15)
    target_compile_options(${target} PRIVATE "SHELL:-mllvm -memssa-check-limit=0")
    if(EMSCRIPTEN)
      target_link_options(${target} PRIVATE -Wl,-mllvm,-memssa-check-limit=0)
    endif()
  endif()
endfunction()
