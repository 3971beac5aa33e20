find_package(benchmark REQUIRED)
add_executable(ziggurat-bench headline.cpp laws.cpp peers.cpp released.cpp samplers.cpp table2.cpp
                              variations.cpp)
target_link_libraries(ziggurat-bench PRIVATE ziggurat::ziggurat benchmark::benchmark_main)
target_compile_definitions(ziggurat-bench PRIVATE NDEBUG WHO="ziggurat" SPACE=ziggurat FOR_US)

# Some Intel processors slow a loop whose branch crosses a 32-byte boundary. Left to chance, that
# would move any case, ours or a peer's, by a quarter.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-Wa,-mbranches-within-32B-boundaries ZIGGURAT_CAN_ALIGN_BRANCHES)
if(ZIGGURAT_CAN_ALIGN_BRANCHES)
  target_compile_options(ziggurat-bench PRIVATE -Wa,-mbranches-within-32B-boundaries)
  set(align_gcc -Wa,-mbranches-within-32B-boundaries)
  set(align_clang -mbranches-within-32B-boundaries)
endif()

function(use_peer name found)
  if(found)
    message(STATUS "Peer ${name}: included")
    target_compile_definitions(ziggurat-bench PRIVATE WITH_${name})
    target_link_libraries(ziggurat-bench PRIVATE ${ARGN})
  else()
    message(STATUS "Peer ${name}: skipped, since it is not installed")
  endif()
endfunction()

find_package(Boost CONFIG QUIET)
use_peer(BOOST "${Boost_FOUND}" Boost::headers)
find_package(absl QUIET)
use_peer(ABSEIL "${absl_FOUND}" absl::random_random)
find_package(GSL QUIET)
use_peer(GSL "${GSL_FOUND}" GSL::gsl)
set(MKL_THREADING sequential)
set(MKL_INTERFACE lp64)
find_package(MKL CONFIG QUIET)
use_peer(MKL "${MKL_FOUND}" MKL::MKL)
if(MKL_FOUND)
  target_sources(ziggurat-bench PRIVATE mkl.cpp)
endif()

# Builds a file once more, as WHO. Its namespace is renamed, so that the linker cannot take one
# build's code for another's.
file(GLOB_RECURSE headers ${PROJECT_SOURCE_DIR}/include/*.hpp *.hpp)
function(add_build source who)
  string(MAKE_C_IDENTIFIER ${who} id)
  add_custom_command(OUTPUT ${source}.${id}.o DEPENDS ${source} ${headers} VERBATIM
    COMMAND ${ARGN} -std=c++17 -O2 -fPIE -DNDEBUG "-DWHO=\"${who}\"" -Dziggurat=ziggurat_${id}
            -I${PROJECT_SOURCE_DIR}/include -c ${CMAKE_CURRENT_SOURCE_DIR}/${source} -o ${source}.${id}.o)
  target_sources(ziggurat-bench PRIVATE ${source}.${id}.o)
endfunction()

if(NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  return()
endif()
set(gcc ${CMAKE_CXX_COMPILER} ${align_gcc})
add_build(laws.cpp libstdc++ ${gcc} -DSPACE=std)
if(Boost_FOUND)
  add_build(laws.cpp Boost ${gcc} -DSPACE=boost::random -DFOR_BOOST)
endif()

set(ZIGGURAT_RELEASED "" CACHE PATH "The include folder of the first release, to time beside this one")
if(ZIGGURAT_RELEASED)
  add_build(released.cpp released ${gcc} -I${ZIGGURAT_RELEASED})
endif()

find_program(ZIGGURAT_CLANG clang++)
find_library(ZIGGURAT_LIBCXX c++)
if(ZIGGURAT_CLANG)
  add_build(headline.cpp clang ${ZIGGURAT_CLANG} ${align_clang})
endif()
if(ZIGGURAT_CLANG AND ZIGGURAT_LIBCXX)
  add_build(laws.cpp libc++ ${ZIGGURAT_CLANG} ${align_clang} -stdlib=libc++ -DSPACE=std)
  target_link_libraries(ziggurat-bench PRIVATE stdc++ ${ZIGGURAT_LIBCXX})
endif()
