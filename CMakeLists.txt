cmake_minimum_required(VERSION 3.18)
project(jtcc C)

option(JTCC_WERROR "Treat C warnings as errors" OFF)

find_package(Python REQUIRED COMPONENTS Interpreter)

set(GENERATED ${CMAKE_CURRENT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${GENERATED})

add_custom_command(
  OUTPUT ${GENERATED}/powers_of_ten.inc ${GENERATED}/case_pairs.inc
  COMMAND Python::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/runtime_c/generate/tables.py ${GENERATED}
  DEPENDS runtime_c/generate/tables.py
  VERBATIM)

add_custom_command(
  OUTPUT ${GENERATED}/jtemplate.tables
  COMMAND Python::Interpreter -B -m jtcc.frontends.jtemplate.syntax.write_tables ${GENERATED}/jtemplate.tables
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  DEPENDS jtcc/frontends/lalr.py jtcc/frontends/jtemplate/syntax/grammar.py
  VERBATIM)
add_custom_target(parser_tables ALL DEPENDS ${GENERATED}/jtemplate.tables)

file(GLOB RUNTIME_SOURCES CONFIGURE_DEPENDS runtime_c/*.c runtime_c/library/*.c)
list(FILTER RUNTIME_SOURCES EXCLUDE REGEX "/main\\.c$")

# One set of objects makes both libraries, so an executable and the JIT run the very same code.
add_library(runtime OBJECT ${RUNTIME_SOURCES} ${GENERATED}/powers_of_ten.inc ${GENERATED}/case_pairs.inc)
set_target_properties(runtime PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(runtime PRIVATE ${GENERATED})
target_compile_definitions(runtime PUBLIC _GNU_SOURCE)
target_compile_features(runtime PUBLIC c_std_11)
target_compile_options(
  runtime
  PUBLIC -Wall -Wextra $<$<BOOL:${JTCC_WERROR}>:-Werror>
         -O2 -ffp-contract=off -fno-strict-aliasing -fno-semantic-interposition
         -ffunction-sections -fdata-sections)

add_library(jtrt_static STATIC runtime_c/main.c)
add_library(jtrt_shared SHARED)
target_link_libraries(jtrt_static PRIVATE runtime)
target_link_libraries(jtrt_shared PRIVATE runtime m)
target_link_options(jtrt_shared PRIVATE -Wl,-Bsymbolic)
set_target_properties(jtrt_static jtrt_shared PROPERTIES OUTPUT_NAME jtrt POSITION_INDEPENDENT_CODE ON)

install(TARGETS jtrt_static jtrt_shared DESTINATION jtcc/_built)
install(FILES ${GENERATED}/jtemplate.tables DESTINATION jtcc/_built)
