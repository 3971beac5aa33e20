# Settings for the project's own programs. None of them reaches a user of the library.
set(CMAKE_CXX_STANDARD 17 CACHE STRING "The C++ standard of the project's own programs")
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(ZIGGURAT_SKIP_AVX512 "Leave AVX-512 out of the project's own programs" OFF)
if(ZIGGURAT_SKIP_AVX512)
  add_compile_definitions(ZIGGURAT_NO_AVX512)
endif()

if(NOT MSVC)
  add_compile_options(-Wall -Wextra -Wpedantic -Wconversion $<$<COMPILE_LANGUAGE:C,CXX>:-Wshadow>)
  if(NOT CMAKE_BUILD_TYPE)
    add_compile_options(-O2)
  endif()
endif()

# GCC spends a tenth of a large unit's time in collecting garbage. Where there is memory, it can wait.
cmake_host_system_information(RESULT megabytes QUERY TOTAL_PHYSICAL_MEMORY)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND megabytes GREATER 15000)
  add_compile_options(--param=ggc-min-expand=300 --param=ggc-min-heapsize=524288)
endif()

# For programs that instantiate much, where the optimiser costs more than it saves. These passes of GCC's
# -O1 take a seventh of the time to compile the catalogue of laws, which runs as fast without them.
set(idle_passes tree-bit-ccp tree-dominator-opts tree-dse tree-pta tree-sink tree-slsr ipa-modref
                ipa-reference cprop-registers dse forward-propagate if-conversion2 shrink-wrap)
list(TRANSFORM idle_passes PREPEND -fno-)
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU OR CMAKE_CXX_COMPILER_VERSION VERSION_LESS 11)
  set(idle_passes "")
endif()
function(optimise_lightly target)
  if(NOT MSVC AND NOT CMAKE_BUILD_TYPE)
    target_compile_options(${target} PRIVATE -O1 ${idle_passes})
  endif()
endfunction()
