# Builds a generator with jtcc, and runs it when a file that it read has changed:
#     cmake -B build -G Ninja && cmake --build build
cmake_minimum_required(VERSION 3.20)
project(errors C)
execute_process(COMMAND jtcc --cmake-dir OUTPUT_VARIABLE jtcc_DIR OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(jtcc REQUIRED)

jtcc_generate(errors SOURCE errors.jtp OUTPUTS errors.h ARGUMENTS ${CMAKE_CURRENT_SOURCE_DIR}/errors.yaml errors.h)

add_executable(list_errors main.c)
target_link_libraries(list_errors PRIVATE errors)
