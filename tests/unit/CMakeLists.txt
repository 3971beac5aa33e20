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

set(topics covariance density distribution engine fill independence kernel moments overhang parallel sampler
           shuffle state tables thread)
if(NOT MSVC)
  list(APPEND topics philox sampler_kernel)
endif()
if(TARGET quad_floats)
  list(APPEND topics acceptance builder filter math strips)
endif()
find_package(Boost CONFIG QUIET)
if(Boost_FOUND)
  list(APPEND topics edges environment laws quality side_stream zoo)
  if(TARGET quad_floats)
    list(APPEND topics count_quantile)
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

function(add_topics program)
  list(TRANSFORM ARGN APPEND _test.cpp OUTPUT_VARIABLE sources)
  add_executable(${program} ${sources})
  target_include_directories(${program} PRIVATE ..)
  target_compile_definitions(${program} PRIVATE ZIGGURAT_CATCH_VERSION=${Catch2_VERSION_MAJOR}
    ZIGGURAT_FIXTURES="${PROJECT_SOURCE_DIR}/tests/fixtures")
  target_link_libraries(${program} PRIVATE ziggurat::ziggurat ${catch_main}
    $<TARGET_NAME_IF_EXISTS:quad_floats> $<TARGET_NAME_IF_EXISTS:Boost::headers>)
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
  add_topics(interface_tests each interface parameters)
  optimise_lightly(each_test.cpp interface_test.cpp parameters_test.cpp)
endif()

add_topics(unit_tests ${topics})
target_precompile_headers(unit_tests PRIVATE ../support/catch.hpp <ziggurat/ziggurat.hpp>)
if(laws IN_LIST topics OR quality IN_LIST topics)
  target_link_libraries(unit_tests PRIVATE law_catalogue)
endif()
