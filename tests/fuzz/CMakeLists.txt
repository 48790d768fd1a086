option(JTCC_LIBFUZZER "Let clang's libFuzzer drive the fuzz targets, which otherwise replay files" OFF)

if(JTCC_LIBFUZZER)
  execute_process(COMMAND ${CMAKE_C_COMPILER} --print-runtime-dir OUTPUT_VARIABLE CLANG_RUNTIME
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  find_library(LIBFUZZER NAMES clang_rt.fuzzer_no_main clang_rt.fuzzer_no_main-${CMAKE_SYSTEM_PROCESSOR}
               PATHS ${CLANG_RUNTIME} REQUIRED)
  target_compile_definitions(runtime_flags INTERFACE JT_LIBFUZZER)
  target_compile_options(runtime_flags INTERFACE -fsanitize=fuzzer-no-link)
  set(DRIVER_LIBRARIES ${LIBFUZZER} stdc++)
endif()

foreach(reader json yaml csv decoding settings)
  add_executable(fuzz_${reader} ${reader}.c driver.c)
  target_link_libraries(fuzz_${reader} PRIVATE runtime_flags jtrt_static ${DRIVER_LIBRARIES} m)
endforeach()
