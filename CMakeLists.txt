cmake_minimum_required(VERSION 3.21)
project(jtcc C)

option(JTCC_WERROR "Treat C warnings as errors" OFF)
option(JTCC_SANITIZE "Build the runtime with AddressSanitizer and UBSan, and the fuzz targets with it" OFF)
option(JTCC_COVERAGE "Count the lines of the runtime that run, for gcov" OFF)
set(JTCC_WITHOUT "" CACHE STRING "Optional parts to leave out: any of xml, xslt, patterns and http")
set(JTCC_PORTABLE "" CACHE STRING "For distribution/: glibc to build the wheel, or musl for its static bases")
set(JTCC_EXTRAS "" CACHE PATH "For distribution/: the static bases and the notices that go into the wheel")

find_package(Python REQUIRED COMPONENTS Interpreter)

set(GENERATED ${CMAKE_CURRENT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${GENERATED})

add_custom_command(
  OUTPUT ${GENERATED}/powers_of_ten.inc ${GENERATED}/case_pairs.inc
  COMMAND Python::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/runtime_c/generate/tables.py ${GENERATED}
  DEPENDS runtime_c/generate/tables.py
  VERBATIM)

foreach(language jtemplate jflat tata)
  set(tables ${GENERATED}/${language}.tables)
  add_custom_command(
    OUTPUT ${tables}
    COMMAND Python::Interpreter -B -m jtcc.frontends.write_tables ${language} ${tables}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    DEPENDS jtcc/frontends/lalr.py jtcc/frontends/${language}/syntax/grammar.py
    VERBATIM)
  add_custom_target(${language}_tables ALL DEPENDS ${tables})
  install(FILES ${tables} DESTINATION jtcc/_built)
endforeach()

add_library(runtime_flags INTERFACE)
target_compile_definitions(runtime_flags INTERFACE _GNU_SOURCE)
target_include_directories(runtime_flags INTERFACE runtime_c)
target_compile_features(runtime_flags INTERFACE c_std_11)
target_compile_options(
  runtime_flags
  INTERFACE -Wall -Wextra $<$<BOOL:${JTCC_WERROR}>:-Werror>
            -O2 -ffp-contract=off -fno-strict-aliasing -fsigned-char -fno-semantic-interposition
            -ffunction-sections -fdata-sections)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

if(JTCC_SANITIZE)
  set(SANITIZERS -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  target_compile_definitions(runtime_flags INTERFACE JT_SANITIZED)
  target_compile_options(runtime_flags INTERFACE ${SANITIZERS} -O1 -g1 -fno-omit-frame-pointer)
  target_link_options(runtime_flags INTERFACE ${SANITIZERS})
  add_subdirectory(tests/fuzz)
endif()

if(JTCC_COVERAGE)
  target_compile_definitions(runtime_flags INTERFACE _exit=exit) # The counts are written by an exit handler.
  target_compile_options(runtime_flags INTERFACE --coverage -fno-early-inlining)
  link_libraries(--coverage)
endif()

file(GLOB RUNTIME_SOURCES CONFIGURE_DEPENDS runtime_c/*/*.c)
list(FILTER RUNTIME_SOURCES EXCLUDE REGEX "main\\.c$")

# One set of objects makes both libraries, so an executable and the JIT run the very same code.
add_library(runtime OBJECT ${RUNTIME_SOURCES} ${GENERATED}/powers_of_ten.inc ${GENERATED}/case_pairs.inc)
target_include_directories(runtime PRIVATE ${GENERATED})
target_link_libraries(runtime PUBLIC runtime_flags)

add_library(jtrt_static STATIC runtime_c/start/main.c)
add_library(jtrt_shared SHARED)
target_link_libraries(jtrt_static PRIVATE runtime)
target_link_libraries(jtrt_shared PRIVATE runtime m ${CMAKE_DL_LIBS})
target_link_options(jtrt_shared PRIVATE -Wl,-Bsymbolic)
set_target_properties(jtrt_static jtrt_shared PROPERTIES OUTPUT_NAME jtrt)

if(JTCC_PORTABLE STREQUAL musl)
  set_target_properties(jtrt_shared PROPERTIES EXCLUDE_FROM_ALL ON)
else()
  install(TARGETS jtrt_static jtrt_shared DESTINATION jtcc/_built)
endif()

if(JTCC_PORTABLE STREQUAL glibc)
  find_path(http_INCLUDE curl/curl.h REQUIRED)
  add_library(curl STATIC runtime_c/os/portable/curl_by_name.c)
  target_include_directories(curl SYSTEM PRIVATE ${http_INCLUDE})
  target_link_libraries(curl PRIVATE $<BUILD_INTERFACE:runtime_flags> ${CMAKE_DL_LIBS})
  install(TARGETS curl DESTINATION jtcc/_built)
  install(DIRECTORY ${JTCC_EXTRAS}/jtcc/_built/bases DESTINATION jtcc/_built)
  install(DIRECTORY ${JTCC_EXTRAS}/notices/ DESTINATION ${SKBUILD_METADATA_DIR}/licenses)
  set(http_LIBRARY curl)
endif()

# A part that needs a system library joins the archive, from which the linker takes only what is used.
# For the JIT it is a module of its own. jtcc/installation/runtime_parts.py lists the same parts.
# Its sources are in the folders of its name, one in each layer that has some: models/xml/ and tata/xml/.
function(optional_part name header library)
  find_path(${name}_INCLUDE ${header} PATH_SUFFIXES lib${library})
  find_library(${name}_LIBRARY ${library})
  if(name IN_LIST JTCC_WITHOUT OR NOT ${name}_INCLUDE OR NOT ${name}_LIBRARY)
    message(STATUS "Building without lib${library}")
    return()
  endif()
  target_compile_definitions(runtime PRIVATE JT_HAS_${name})
  file(GLOB sources CONFIGURE_DEPENDS runtime_c/*/${name}/*.c)
  add_library(${name}_part OBJECT ${sources})
  target_include_directories(${name}_part SYSTEM PRIVATE ${${name}_INCLUDE})
  target_link_libraries(${name}_part PRIVATE runtime_flags)
  target_sources(jtrt_static PRIVATE $<TARGET_OBJECTS:${name}_part>)
  if(JTCC_PORTABLE STREQUAL musl)
    return()
  endif()
  add_library(jtrt_${name} MODULE $<TARGET_OBJECTS:${name}_part>)
  if(JTCC_PORTABLE AND NOT name STREQUAL http)
    # Whole, since the module for XSLT takes libxml2 from that for XML. The archive is for linking with CC.
    target_link_libraries(jtrt_${name} PRIVATE -Wl,--whole-archive ${${name}_LIBRARY} -Wl,--no-whole-archive m)
    install(FILES ${${name}_LIBRARY} DESTINATION jtcc/_built)
  else()
    target_link_libraries(jtrt_${name} PRIVATE ${${name}_LIBRARY})
  endif()
  install(TARGETS jtrt_${name} DESTINATION jtcc/_built)
endfunction()

optional_part(xml libxml/parser.h xml2)
if(TARGET xml_part)
  optional_part(xslt libxslt/transform.h xslt)
endif()
if(TARGET xslt_part)
  target_include_directories(xslt_part SYSTEM PRIVATE ${xml_INCLUDE})
endif()
optional_part(http curl/curl.h curl)
optional_part(patterns pcre2.h pcre2-8)

if(NOT JTCC_SANITIZE AND NOT JTCC_COVERAGE) # Those need libraries of the C compiler, which then links.
  include(cmake/bases.cmake)
endif()
