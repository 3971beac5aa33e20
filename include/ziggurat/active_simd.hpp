// Reports which instruction set the library's kernels run on.
#pragma once

#include "detail/simd/dispatch.hpp"

namespace ziggurat {

/// The instruction set in use: "avx512", "avx2", "sse2", "neon" or "portable". The environment
/// variable ZIGGURAT_SIMD caps it at one of these names. All of them give the same values.
inline const char* active_simd() {
  return detail::simd::dispatch<detail::simd::name_kernel, detail::simd::paths::up_to_256_bits>();
}

}  // namespace ziggurat
