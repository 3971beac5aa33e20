// Runs a kernel on the active instruction set.
//
// A kernel is a type with a function template `run<Isa>`, written once over the vector types and
// primitives of an instruction set. A wide set's own `run` inlines it into a function compiled for
// that set, which is how plain -O2 reaches AVX. Wide vectors pass between functions by reference,
// because passing them by value depends on the target.
//
// An instruction set has a `name`, a count of `lanes`, vectors of that many `words`, `doubles` and
// `floats` and of twice as many `halves` and `singles`, SFMT's `wide_word` with its load, store and
// shifts, and these primitives:
//   pin(v)                 hides the origin of a vector, or of two together, as detail::pin does;
//   take_root(v)           gives each double or single its square root;
//   multiply_add(v, t, c)  sets singles to v t + c, rounded once or twice, whichever is faster;
//   spread(x, v)           sets every lane to x, which outside the target GCC would do one by one;
//   keep_lesser(v, w), keep_greater(v, w)   lane by lane, for vectors of any numbers;
//   multiply_low_halves(v, m)   gives each word the product of its low half and m;
//   interleave(v, w)       lays the words of both out in turn, across both;
//   keep_greatest(v, w)    gives each lane of v the greater of the two lanes' top 16 bits;
//   halves_from(v, least)  a bit for each half that is at least `least`, the first half's lowest;
//   signs(v)               the same for each single's sign bit;
//   load_each(at, v)       a float from each address: into a single, or a word's low half;
//   load_pairs(at, v, w)   two doubles from each address: the first into v, the second into w;
//   top_bits(v)            the top bit of each lane, the first lane's lowest;
//   xor_both(v, a, b)      v ^= a ^ b as one instruction, only where `three_way` is true.
#pragma once

#include "../base/config.hpp"
#include "avx2.hpp"
#include "avx512.hpp"
#include "level.hpp"
#include "neon.hpp"
#include "portable.hpp"
#include "sse2.hpp"

namespace ziggurat::detail::simd {

/// For the sets that need no target of their own. A call keeps `dispatch` small enough to inline.
template <class Kernel, class Isa, class... Arguments>
ZIGGURAT_NOINLINE ZIGGURAT_FLATTEN auto run_baseline(Arguments... arguments) {
  return Kernel::template run<Isa>(arguments...);
}

/// For a kernel that AVX-512 on 256 bits would not speed up, so that it is compiled once less.
template <class Kernel, class... Arguments>
ZIGGURAT_INLINE auto dispatch_to_avx2(Arguments... arguments) {
  [[maybe_unused]] const level active = active_level();
#ifdef ZIGGURAT_HAS_AVX
  if (active >= level::avx2) {
    return avx2::run<Kernel>(arguments...);
  }
#endif
#if defined(ZIGGURAT_HAS_SSE2)
  if (active >= level::bits128) {
    return run_baseline<Kernel, sse2>(arguments...);
  }
#elif defined(ZIGGURAT_HAS_NEON)
  if (active >= level::bits128) {
    return run_baseline<Kernel, neon>(arguments...);
  }
#endif
  return run_baseline<Kernel, portable>(arguments...);
}

template <class Kernel, class... Arguments>
ZIGGURAT_INLINE auto dispatch(Arguments... arguments) {
#ifdef ZIGGURAT_HAS_AVX512
  if (active_level() == level::avx512) {
    return avx512::run<Kernel>(arguments...);
  }
#endif
  return dispatch_to_avx2<Kernel>(arguments...);
}

struct name_kernel {
  template <class Isa>
  static const char* run() {
    return Isa::name;
  }
};

}  // namespace ziggurat::detail::simd
