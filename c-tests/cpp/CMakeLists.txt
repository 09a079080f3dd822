# The tests of the C++ layer, and the examples, against the library that POSP_LIBRARY names. See scripts/test-cpp.
cmake_minimum_required(VERSION 3.22...3.31)
project(posp_cpp_tests LANGUAGES CXX)

cmake_path(SET root NORMALIZE "${PROJECT_SOURCE_DIR}/../..")
include("${root}/cmake/posp-target.cmake")
_posp_add_target(SHARED "${POSP_LIBRARY}" "${root}/include")
set_target_properties(posp::posp PROPERTIES IMPORTED_NO_SONAME ON)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
# Otherwise the compiler would hide the warnings in posp's headers.
set(CMAKE_NO_SYSTEM_FROM_IMPORTED ON)
add_compile_options(-g1 -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Werror)

find_package(doctest 2.4.9 REQUIRED)
find_package(Threads REQUIRED)

add_executable(layer main.cpp advice.cpp answers.cpp arguments.cpp criteria.cpp ends.cpp exceptions.cpp generators.cpp
               index_files.cpp lifetimes.cpp limits.cpp mentions.cpp pricing.cpp selections.cpp spaces.cpp threads.cpp
               turns.cpp weights.cpp)
target_link_libraries(layer PRIVATE posp::posp doctest::doctest Threads::Threads)
target_compile_definitions(layer PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
# Most of the time goes into templates that all files share.
set_target_properties(layer PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 8)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_library(standards OBJECT standards.cpp)
target_link_libraries(standards PRIVATE posp::posp)
set_target_properties(standards PROPERTIES CXX_STANDARD 20)

add_subdirectory("${root}/examples/cpp" examples)
