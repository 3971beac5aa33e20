# Tests that need a process of their own.
add_executable(digests digests.cpp)
optimise_lightly(digests.cpp)
target_link_libraries(digests PRIVATE ziggurat::ziggurat)
add_test(NAME digests COMMAND digests)
add_test(NAME digests.portable COMMAND digests portable)
add_test(NAME digests.misspelt_path COMMAND digests)
set_tests_properties(digests.portable PROPERTIES ENVIRONMENT ZIGGURAT_SIMD=portable)
set_tests_properties(digests.misspelt_path PROPERTIES ENVIRONMENT ZIGGURAT_SIMD=avx3
  PASS_REGULAR_EXPRESSION "ignoring ZIGGURAT_SIMD=avx3.*: 0 digests differ")

if(NOT MSVC)
  add_executable(bare bare.cpp)
  target_link_libraries(bare PRIVATE ziggurat::ziggurat)
  target_compile_options(bare PRIVATE -fno-exceptions -fno-rtti)
  add_test(NAME bare COMMAND bare)
  add_test(NAME bare.aborts COMMAND bare refuse)
  set_tests_properties(bare.aborts PROPERTIES PASS_REGULAR_EXPRESSION "stddev .* but is -1.aborted")
endif()

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  add_executable(old_android old_android.cpp)
  target_link_libraries(old_android PRIVATE ziggurat::ziggurat)
  add_test(NAME old_android COMMAND old_android)

  add_executable(no_entropy no_entropy.cpp)
  target_link_libraries(no_entropy PRIVATE ziggurat::ziggurat)
  add_test(NAME no_entropy COMMAND no_entropy)
  set_tests_properties(no_entropy PROPERTIES
    PASS_REGULAR_EXPRESSION "gave no entropy" FAIL_REGULAR_EXPRESSION "seeded")
endif()
