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

set(topics interface parameters density distribution engine fill independence kernel moments overhang
           parallel sampler shuffle state tables thread)
if(NOT MSVC)
  list(APPEND topics philox sampler_kernel)
endif()
if(TARGET quad_floats)
  list(APPEND topics builder math strips)
endif()
find_package(Boost CONFIG QUIET)
if(Boost_FOUND)
  list(APPEND topics edges laws quality)
else()
  message(WARNING "Boost is not installed: skipping the tests that need it")
endif()
if(ZIGGURAT_TEST_TOPICS)  # To build only some.
  set(topics ${ZIGGURAT_TEST_TOPICS})
endif()
list(TRANSFORM topics APPEND _test.cpp OUTPUT_VARIABLE sources)

add_executable(unit_tests ${sources})
optimise_lightly(interface_test.cpp parameters_test.cpp)
target_include_directories(unit_tests PRIVATE ..)
target_compile_definitions(unit_tests PRIVATE ZIGGURAT_CATCH_VERSION=${Catch2_VERSION_MAJOR}
  ZIGGURAT_FIXTURES="${PROJECT_SOURCE_DIR}/tests/fixtures")
target_link_libraries(unit_tests PRIVATE ziggurat::ziggurat $<TARGET_NAME_IF_EXISTS:quad_floats>
  $<TARGET_NAME_IF_EXISTS:Boost::headers>)
target_precompile_headers(unit_tests PRIVATE ../support/catch.hpp <ziggurat/ziggurat.hpp>)
if(laws IN_LIST topics OR quality IN_LIST topics)
  target_link_libraries(unit_tests PRIVATE law_catalogue)
endif()
if(TARGET Catch2::Catch2WithMain)
  target_link_libraries(unit_tests PRIVATE Catch2::Catch2WithMain)
else()
  add_library(catch_main OBJECT ../support/catch_main.cpp)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
  target_link_libraries(unit_tests PRIVATE catch_main)
endif()

foreach(topic IN LISTS topics)
  add_test(NAME unit.${topic}
           COMMAND unit_tests --filenames-as-tags "[#${topic}_test]" --warn NoAssertions)
  # Version 2 counts a filter that matches nothing as a pass.
  set_tests_properties(unit.${topic} PROPERTIES FAIL_REGULAR_EXPRESSION "No test")
endforeach()
