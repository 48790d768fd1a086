# Bases: the runtime as finished executables, to which jtcc appends a program (see jtcc/linking). It takes
# the smallest that has all the program needs, so an executable depends only on the libraries that it can use.
include(CheckCSourceCompiles)

set(CORE $<TARGET_OBJECTS:runtime>)
set(ALL_OF_CORE "$<FILTER:${CORE},EXCLUDE,/(linker|relocation|switching|sample)\\.c>")
set(SMALL_CORE "$<FILTER:${CORE},INCLUDE,/(values/|jflat/|library/(console|strings|shaping|system)\\.c)>")

# The other arguments name optional parts. Unless all of them are built, there is no such base.
function(add_base linkage name core)
  set(inputs)
  foreach(part ${ARGN})
    set(library ${${part}_LIBRARY})
    if(linkage STREQUAL static AND NOT JTCC_PORTABLE)
      string(REGEX REPLACE "\\.so$" ".a" library "${library}")
    endif()
    if(NOT TARGET ${part}_part OR NOT (TARGET ${library} OR EXISTS ${library}))
      return()
    endif()
    list(PREPEND inputs $<TARGET_OBJECTS:${part}_part> ${library})
  endforeach()
  set(base base_${linkage}_${name})
  add_executable(${base} $<TARGET_OBJECTS:base_main> "${core}")
  add_dependencies(${base} jtrt_static)
  target_link_libraries(${base} PRIVATE ${inputs} $<TARGET_FILE:jtrt_static> m)
  target_link_options(${base} PRIVATE -Wl,--no-gc-sections -Wl,--build-id=none -Wl,--eh-frame-hdr
                      $<IF:$<STREQUAL:${linkage},static>,-static,-pie>)
  set_target_properties(${base} PROPERTIES OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${linkage})
  install(FILES $<TARGET_FILE:${base}> DESTINATION jtcc/_built/bases/${CMAKE_SYSTEM_PROCESSOR}-${linkage})
endfunction()

function(add_bases linkage suffix)
  add_base(${linkage} core${suffix} "${ALL_OF_CORE}" ${ARGN})
  add_base(${linkage} patterns${suffix} "${ALL_OF_CORE}" patterns ${ARGN})
  if(linkage STREQUAL dynamic OR JTCC_PORTABLE) # A system's libxml2.a needs archives that only `cc` finds.
    add_base(${linkage} xml${suffix} "${ALL_OF_CORE}" xml ${ARGN})
    add_base(${linkage} xml_patterns${suffix} "${ALL_OF_CORE}" xml patterns ${ARGN})
    add_base(${linkage} xslt${suffix} "${ALL_OF_CORE}" xml xslt ${ARGN})
  endif()
endfunction()

add_library(base_main OBJECT runtime_c/start/base_main.c)
target_link_libraries(base_main PRIVATE runtime_flags)

if(JTCC_PORTABLE STREQUAL musl)
  target_sources(base_main PRIVATE runtime_c/os/portable/byte_functions.c)
  set_source_files_properties(runtime_c/os/portable/byte_functions.c PROPERTIES COMPILE_OPTIONS -fno-builtin)
  add_base(static small "${SMALL_CORE}")
  add_bases(static "")
  return()
endif()

add_base(dynamic small "${SMALL_CORE}")
add_bases(dynamic _http http)
if(NOT JTCC_PORTABLE) # There, HTTP costs nothing until it is used, and musl makes the static bases.
  add_bases(dynamic "")
  set(CMAKE_REQUIRED_LINK_OPTIONS -static)
  check_c_source_compiles("int main(void) { return 0; }" CAN_LINK_STATICALLY)
  if(CAN_LINK_STATICALLY)
    add_bases(static "")
  endif()
endif()
