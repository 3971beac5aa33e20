cmake_minimum_required(VERSION 3.16...3.31)

file(STRINGS include/ziggurat/version.hpp version_lines REGEX "^#define ZIGGURAT_VERSION_")
string(REGEX MATCHALL "[0-9]+" version_parts "${version_lines}")
list(JOIN version_parts . version)
project(ziggurat VERSION ${version} LANGUAGES CXX
        DESCRIPTION "Fast, exact and reproducible random variates")

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(top_level ON)
  set(as_system "")
  find_package(Catch2 QUIET)
else()
  set(top_level OFF)
  set(as_system SYSTEM)  # So that a user's warning flags stay on the user's code.
  set(Catch2_FOUND OFF)
endif()

option(ZIGGURAT_BUILD_TESTS "Build the tests and examples (Catch2)" ${Catch2_FOUND})
option(ZIGGURAT_BUILD_TOOLS "Build ziggurat-tables and ziggurat-quality" OFF)
option(ZIGGURAT_BUILD_BENCHMARKS "Build the benchmark (Google Benchmark)" OFF)
option(ZIGGURAT_INSTALL "Add the install and package rules" ${top_level})

find_package(Threads REQUIRED)

add_library(ziggurat INTERFACE)
add_library(ziggurat::ziggurat ALIAS ziggurat)
target_include_directories(ziggurat ${as_system} INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(ziggurat INTERFACE cxx_std_17)
target_link_libraries(ziggurat INTERFACE Threads::Threads)

if(ZIGGURAT_INSTALL)
  include(tools/cmake/install.cmake)
endif()

if(ZIGGURAT_BUILD_TESTS OR ZIGGURAT_BUILD_TOOLS OR ZIGGURAT_BUILD_BENCHMARKS)
  include(tools/cmake/development.cmake)
endif()
if(ZIGGURAT_BUILD_TESTS OR ZIGGURAT_BUILD_TOOLS)
  add_subdirectory(tools/tables)
  add_subdirectory(tools/quality)
endif()
if(ZIGGURAT_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(ZIGGURAT_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
