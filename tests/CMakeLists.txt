function(leave_unoptimised target)
  if(NOT MSVC)
    target_compile_options(${target} PRIVATE -O0 -DZIGGURAT_UNFORCED ${ZIGGURAT_UNOPTIMISED_OPTIONS})
  endif()
endfunction()

add_subdirectory(unit)
add_subdirectory(programs)
add_subdirectory(${PROJECT_SOURCE_DIR}/docs/examples examples)

# Each function of a script is a test. It runs in an empty directory outside the checkout.
function(add_script_tests script)
  foreach(name IN LISTS ARGN)
    add_test(NAME ${script}.${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/scripts/${script}.sh ${name})
    set_tests_properties(${script}.${name} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT
      "CXX=${CMAKE_CXX_COMPILER};VERSION=${PROJECT_VERSION};${tool}")
  endforeach()
endfunction()

if(NOT UNIX)
  return()
endif()
add_script_tests(packaging installed too_new subdirectory fetched pkg_config copied single_header
                           archive debian)
add_script_tests(compiler misuse tables_carried names_stay_visible unused_code_waits_and_suits_r
                          excess_precision plugins)
add_script_tests(layout includes_point_down intrinsics_stay_in_simd one_law_is_light released_paths
                        every_law_has_digests samplers_need_no_more draw_stands_apart headers_are_ascii)
if(TARGET ziggurat-tables)
  set(tool TOOL=$<TARGET_FILE:ziggurat-tables>)
  add_script_tests(tables regenerates refuses)
endif()
if(TARGET ziggurat-quality)
  set(tool TOOL=$<TARGET_FILE:ziggurat-quality>)
  add_script_tests(quality report other_laws threads raw progress bad_flags keyed_streams)
endif()
