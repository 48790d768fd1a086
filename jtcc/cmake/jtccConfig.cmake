# For `find_package(jtcc)`. `jtcc --cmake-dir` prints this folder.
#
#   jtcc_generate(NAME SOURCE gen.jtp OUTPUTS file... [ARGUMENTS word...] [OPTIONS flag...] [WORKING_DIRECTORY folder])
#
# It compiles the generator, and runs it, by default in the build folder, when it or a file that it read has changed.
# NAME becomes a library to link to, which makes its users wait for the outputs and include from that folder.
if(CMAKE_VERSION VERSION_LESS 3.20)
  message(FATAL_ERROR "jtcc_generate needs CMake 3.20 or later")
endif()
find_program(JTCC jtcc REQUIRED)

cmake_policy(PUSH)
cmake_policy(VERSION 3.20)
function(jtcc_generate name)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "SOURCE;WORKING_DIRECTORY" "OUTPUTS;ARGUMENTS;OPTIONS")
  if(NOT given_SOURCE OR NOT given_OUTPUTS OR given_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "usage: jtcc_generate(NAME SOURCE file OUTPUTS file... [ARGUMENTS ...] [OPTIONS ...])")
  endif()
  get_filename_component(source "${given_SOURCE}" ABSOLUTE)
  if(NOT given_WORKING_DIRECTORY)
    set(given_WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  endif()
  set(stem "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  add_custom_command(
    OUTPUT "${stem}.generator"
    COMMAND "${JTCC}" ${given_OPTIONS} "${source}" -o "${stem}.generator" --depfile "${stem}.generator.d"
    DEPENDS "${source}"
    DEPFILE "${stem}.generator.d"
    COMMENT "Compiling the generator ${name}"
    VERBATIM)
  # An output in the build folder is a by-product, so nothing is recompiled while its text stays the same. Any other
  # may hold kept regions, so it is declared in a way that cleaning spares.
  set(by_products)
  set(spared)
  foreach(output IN LISTS given_OUTPUTS)
    cmake_path(ABSOLUTE_PATH output BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE)
    cmake_path(IS_PREFIX CMAKE_BINARY_DIR "${output}" is_in_build)
    if(is_in_build AND NOT CMAKE_BINARY_DIR STREQUAL CMAKE_SOURCE_DIR)
      list(APPEND by_products "${output}")
    elseif(CMAKE_GENERATOR MATCHES Ninja)
      add_custom_command(OUTPUT "${output}" DEPENDS "${stem}.stamp")
      list(APPEND spared "${output}")
    else()
      set_source_files_properties("${output}" PROPERTIES GENERATED TRUE)
    endif()
  endforeach()
  add_custom_command(
    OUTPUT "${stem}.stamp"
    BYPRODUCTS ${by_products}
    COMMAND "${CMAKE_COMMAND}" -E env "JT_DEPFILE=${stem}.d" "JT_STAMP=${stem}.stamp" "${stem}.generator"
            ${given_ARGUMENTS}
    WORKING_DIRECTORY "${given_WORKING_DIRECTORY}"
    DEPENDS "${stem}.generator"
    DEPFILE "${stem}.d"
    COMMENT "Generating ${name}"
    VERBATIM)
  add_custom_target(${name}_outputs ALL DEPENDS "${stem}.stamp" ${spared})
  add_library(${name} INTERFACE)
  add_dependencies(${name} ${name}_outputs)
  target_include_directories(${name} INTERFACE "${CMAKE_CURRENT_BINARY_DIR}")
endfunction()
cmake_policy(POP)
