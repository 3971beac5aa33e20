find_package(Catch2 QUIET)
if(NOT Catch2_FOUND)
  message(STATUS "Catch2 is not installed: fetching version 3.7.1")
  include(FetchContent)
  FetchContent_Declare(Catch2 GIT_REPOSITORY https://github.com/catchorg/Catch2.git
                       GIT_TAG fa43b77429ba76c462b1898d6cd2f2d7a9416b14)
  FetchContent_MakeAvailable(Catch2)
  target_compile_options(Catch2 PRIVATE -w)  # Our warnings are for our own code.
  set(Catch2_VERSION_MAJOR 3)
endif()

# Each topic is a file. The long ones draw many values, and so are optimised. The short ones
# instantiate much and run little, so that the optimiser would cost more than it saves.
set(long_topics covariance density distribution dynamic_weights extremes independence inference_laws moments
                overhang resample)
set(short_topics digests draw each engine fill interface kernel parallel parameters sampler shuffle state
                 tables thread truncated weighted)
if(NOT MSVC)
  list(APPEND long_topics philox)
  list(APPEND short_topics sampler_kernel)
endif()
if(TARGET quad_floats)
  list(APPEND long_topics acceptance builder filter math monotone scalar_filter strips)
endif()
find_package(Boost CONFIG QUIET)
if(Boost_FOUND)
  list(APPEND long_topics edges environment laws quality rows side_stream zoo)
  if(TARGET quad_floats)
    list(APPEND long_topics count_quantile real_quantile)
    list(APPEND short_topics quantile)
  endif()
else()
  message(WARNING "Boost is not installed: skipping the tests that need it")
endif()
if(ZIGGURAT_TEST_TOPICS)  # To build only some.
  set(long_topics ${ZIGGURAT_TEST_TOPICS})
  set(short_topics "")
endif()
if(ZIGGURAT_SKIP_TOPICS)  # To leave out some of the long ones.
  list(REMOVE_ITEM long_topics ${ZIGGURAT_SKIP_TOPICS})
endif()
if(long_topics MATCHES quantile)
  add_library(precise STATIC EXCLUDE_FROM_ALL ../support/precise.cpp)
  target_link_libraries(precise PRIVATE quad_floats Boost::headers)
  target_compile_options(precise PRIVATE -O1 ${idle_passes} -fno-sanitize=all)  # It is only a reference.
endif()

if(TARGET Catch2::Catch2WithMain)
  set(catch_main Catch2::Catch2WithMain)
else()
  add_library(catch_main OBJECT ../support/catch_main.cpp)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
  set(catch_main catch_main)
endif()

# Most of a test's compile time goes to the library's templates. So a group's files are compiled as
# one unit, which instantiates each once. Each file gets a namespace there, and so every header must be
# included before the first.
function(compile_together group)
  if(CMAKE_VERSION VERSION_LESS 3.20)
    return()
  endif()
  set(includes "")
  foreach(source IN LISTS ARGN)
    file(STRINGS ${source} own REGEX "^#include .*(>|pp.)$")
    list(APPEND includes ${own})
  endforeach()
  list(REMOVE_DUPLICATES includes)
  list(JOIN includes "\n" includes)
  file(CONFIGURE OUTPUT ${group}_headers.hpp CONTENT "#pragma once\n${includes}\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  set_source_files_properties(${ARGN} PROPERTIES UNITY_GROUP UnifiedSource)
  target_include_directories(${group} PRIVATE . ${CMAKE_CURRENT_BINARY_DIR})
  set_target_properties(${group} PROPERTIES
    UNITY_BUILD ON UNITY_BUILD_MODE GROUP UNITY_BUILD_UNIQUE_ID TEST_FILE
    UNITY_BUILD_CODE_BEFORE_INCLUDE "#include \"${group}_headers.hpp\"\nnamespace TEST_FILE {"
    UNITY_BUILD_CODE_AFTER_INCLUDE "}")
endfunction()

function(add_topics group)
  list(TRANSFORM ARGN APPEND _test.cpp OUTPUT_VARIABLE sources)
  add_library(${group} OBJECT ${sources})
  compile_together(${group} ${sources})
  target_include_directories(${group} PRIVATE ..)
  target_compile_definitions(${group} PRIVATE ZIGGURAT_CATCH_VERSION=${Catch2_VERSION_MAJOR}
    ZIGGURAT_FIXTURES="${PROJECT_SOURCE_DIR}/tests/fixtures")
  target_link_libraries(${group} PRIVATE ziggurat::ziggurat ${catch_main}
    $<TARGET_NAME_IF_EXISTS:quad_floats> $<TARGET_NAME_IF_EXISTS:Boost::headers>)
  foreach(topic IN LISTS ARGN)
    add_test(NAME unit.${topic}
             COMMAND unit_tests --filenames-as-tags "[#${topic}_test]" --warn NoAssertions)
    # Version 2 counts a filter that matches nothing as a pass.
    set_tests_properties(unit.${topic} PROPERTIES FAIL_REGULAR_EXPRESSION "No test")
  endforeach()
endfunction()

add_topics(long_tests ${long_topics})
optimise_lightly(long_tests)
set(objects $<TARGET_OBJECTS:long_tests>)
if(long_topics MATCHES "environment|laws|quality")
  # Only its options: to link it would make one wait until the other is compiled.
  target_compile_options(long_tests PRIVATE $<TARGET_PROPERTY:law_catalogue,INTERFACE_COMPILE_OPTIONS>)
  list(APPEND objects $<TARGET_OBJECTS:law_catalogue>)
  if(CMAKE_CXX_FLAGS MATCHES -fsanitize=address)  # There it draws few values.
    leave_unoptimised(law_catalogue)
  endif()
endif()
if(laws IN_LIST long_topics)
  set_tests_properties(unit.laws PROPERTIES COST 30)  # So that the longest starts first.
endif()

if(short_topics)
  add_topics(short_tests ${short_topics})
  leave_unoptimised(short_tests)
  list(APPEND objects $<TARGET_OBJECTS:short_tests>)
  add_test(NAME digests.portable COMMAND unit_tests "a seed keeps its values")
  set_tests_properties(digests.portable PROPERTIES ENVIRONMENT ZIGGURAT_SIMD=portable
    PASS_REGULAR_EXPRESSION "portable: 0 digests differ")
  add_test(NAME unknown_simd COMMAND unit_tests --filenames-as-tags "[#engine_test]")
  set_tests_properties(unknown_simd PROPERTIES ENVIRONMENT ZIGGURAT_SIMD=avx3
    PASS_REGULAR_EXPRESSION "ignoring ZIGGURAT_SIMD=avx3.*All tests passed")
endif()

# A linker keeps the first copy of an inline function. The optimised objects come first, so that the
# short tests too run on fast copies of whatever the others use, such as the table builder.
add_executable(unit_tests ${objects})
target_link_libraries(unit_tests PRIVATE ziggurat::ziggurat ${catch_main} $<TARGET_NAME_IF_EXISTS:quad_floats>
  $<TARGET_NAME_IF_EXISTS:precise>)
