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

set(topics covariance density distribution engine extremes fill independence kernel moments overhang parallel sampler
           shuffle state tables thread weighted)
if(NOT MSVC)
  list(APPEND topics philox sampler_kernel)
endif()
if(TARGET quad_floats)
  list(APPEND topics acceptance builder filter math slopes strips)
endif()
set(interface_topics digests each interface parameters)
if(CMAKE_CXX_FLAGS MATCHES -fsanitize=address)  # Unoptimised, its many tables would take minutes.
  list(APPEND topics truncated)
else()
  list(APPEND interface_topics truncated)
endif()
find_package(Boost CONFIG QUIET)
if(Boost_FOUND)
  list(APPEND topics edges side_stream zoo)
  # Under a sanitizer these would take minutes, on code that other tests run too.
  option(ZIGGURAT_TEST_CATALOGUE "Test every law of the quality tool's catalogue" ON)
  if(ZIGGURAT_TEST_CATALOGUE)
    list(APPEND topics environment laws quality)
  endif()
  if(TARGET quad_floats)
    list(APPEND topics count_quantile real_quantile)
    list(APPEND interface_topics quantile)
    add_library(precise STATIC EXCLUDE_FROM_ALL ../support/precise.cpp)
    target_link_libraries(precise PRIVATE quad_floats Boost::headers)
    target_compile_options(precise PRIVATE -O1 -fno-sanitize=all)  # It is only a reference.
  endif()
else()
  message(WARNING "Boost is not installed: skipping the tests that need it")
endif()
if(ZIGGURAT_TEST_TOPICS)  # To build only some.
  set(topics ${ZIGGURAT_TEST_TOPICS})
endif()

if(TARGET Catch2::Catch2WithMain)
  set(catch_main Catch2::Catch2WithMain)
else()
  add_library(catch_main OBJECT ../support/catch_main.cpp)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
  set(catch_main catch_main)
endif()

# Most of a test's compile time goes to the library's templates. So a program's files are compiled as
# one unit, which instantiates each once. Each file gets a namespace there, and so every header must be
# included before the first.
function(compile_together program)
  if(CMAKE_VERSION VERSION_LESS 3.20)
    return()
  endif()
  set(includes "")
  foreach(source IN LISTS ARGN)
    file(STRINGS ${source} own REGEX "^#include")
    list(APPEND includes ${own})
  endforeach()
  list(REMOVE_DUPLICATES includes)
  list(JOIN includes "\n" includes)
  file(CONFIGURE OUTPUT ${program}_headers.hpp CONTENT "#pragma once\n${includes}\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  set_source_files_properties(${ARGN} PROPERTIES UNITY_GROUP UnifiedSource)
  target_include_directories(${program} PRIVATE . ${CMAKE_CURRENT_BINARY_DIR})
  set_target_properties(${program} PROPERTIES
    UNITY_BUILD ON UNITY_BUILD_MODE GROUP UNITY_BUILD_UNIQUE_ID TEST_FILE
    UNITY_BUILD_CODE_BEFORE_INCLUDE "#include \"${program}_headers.hpp\"\nnamespace TEST_FILE {"
    UNITY_BUILD_CODE_AFTER_INCLUDE "}")
endfunction()

function(add_topics program)
  list(TRANSFORM ARGN APPEND _test.cpp OUTPUT_VARIABLE sources)
  add_executable(${program} ${sources})
  compile_together(${program} ${sources})
  target_include_directories(${program} PRIVATE ..)
  target_compile_definitions(${program} PRIVATE ZIGGURAT_CATCH_VERSION=${Catch2_VERSION_MAJOR}
    ZIGGURAT_FIXTURES="${PROJECT_SOURCE_DIR}/tests/fixtures")
  target_link_libraries(${program} PRIVATE ziggurat::ziggurat ${catch_main}
    $<TARGET_NAME_IF_EXISTS:quad_floats> $<TARGET_NAME_IF_EXISTS:Boost::headers>)
  if(TARGET precise AND ARGN MATCHES quantile)
    target_link_libraries(${program} PRIVATE precise)
  endif()
  foreach(topic IN LISTS ARGN)
    add_test(NAME unit.${topic}
             COMMAND ${program} --filenames-as-tags "[#${topic}_test]" --warn NoAssertions)
    # Version 2 counts a filter that matches nothing as a pass.
    set_tests_properties(unit.${topic} PROPERTIES FAIL_REGULAR_EXPRESSION "No test")
  endforeach()
endfunction()

# These have a program of their own, or the linker would give their slow copies of the library's
# inline functions to the long statistical tests.
if(NOT ZIGGURAT_TEST_TOPICS)
  add_topics(interface_tests ${interface_topics})
  optimise_lightly(interface_tests)
  foreach(path portable avx3)
    add_test(NAME digests.${path} COMMAND interface_tests "a seed keeps its values")
    set_tests_properties(digests.${path} PROPERTIES ENVIRONMENT ZIGGURAT_SIMD=${path})
  endforeach()
  set_tests_properties(digests.portable PROPERTIES PASS_REGULAR_EXPRESSION "portable: 0 digests differ")
  set_tests_properties(digests.avx3 PROPERTIES
    PASS_REGULAR_EXPRESSION "ignoring ZIGGURAT_SIMD=avx3.*: 0 digests differ")
endif()

add_topics(unit_tests ${topics})
if(NOT MSVC AND NOT CMAKE_BUILD_TYPE)  # More would cost more to compile than it saves.
  target_compile_options(unit_tests PRIVATE -O1)
endif()
if(laws IN_LIST topics)
  set_tests_properties(unit.laws PROPERTIES COST 30)  # So that the longest starts first.
endif()
if(topics MATCHES "environment|laws|quality")
  target_link_libraries(unit_tests PRIVATE law_catalogue)
endif()
