# Builds a generator with jtcc, and runs it when a file that it read has changed:
#     cmake -B build -G Ninja && cmake --build build
cmake_minimum_required(VERSION 3.20)
project(errors C)
find_program(JTCC jtcc REQUIRED)

set(source ${CMAKE_CURRENT_SOURCE_DIR})
set(binary ${CMAKE_CURRENT_BINARY_DIR})

add_custom_command(
    OUTPUT ${binary}/generator
    COMMAND ${JTCC} ${source}/errors.jtp -o ${binary}/generator --depfile ${binary}/generator.d
    DEPENDS errors.jtp
    DEPFILE ${binary}/generator.d
    COMMENT "Compiling the generator"
    VERBATIM)

# The depfile names the model. The header is a by-product, as it is left untouched when its text is the same,
# and then nothing is recompiled.
add_custom_command(
    OUTPUT ${binary}/errors.stamp
    BYPRODUCTS ${binary}/errors.h
    COMMAND ${CMAKE_COMMAND} -E env JT_DEPFILE=${binary}/errors.d JT_STAMP=${binary}/errors.stamp
            ${binary}/generator ${source}/errors.yaml ${binary}/errors.h
    DEPENDS ${binary}/generator
    DEPFILE ${binary}/errors.d
    COMMENT "Generating errors.h"
    VERBATIM)

add_executable(list_errors main.c ${binary}/errors.stamp)
target_include_directories(list_errors PRIVATE ${binary})
