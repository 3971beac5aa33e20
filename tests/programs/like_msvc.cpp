// Built by Clang for MinGW with -fms-extensions, this compiles the headers' branches for MSVC, and
// checks its intrinsics. It defines that compiler's macros only after the system's headers.
#if defined(__MINGW64__) && defined(__clang__)
#include <bits/stdc++.h>

#undef __GNUC__
#undef __clang__
#undef __MINGW32__
#undef __forceinline
#define _MSC_VER 1930
#include <ziggurat/detail/base/config.hpp>
#if defined(ZIGGURAT_GNU) || !defined(ZIGGURAT_HAS_MSVC_INTRINSICS)
#error "these are not the branches for MSVC"
#endif
#include <ziggurat/draw.hpp>
#include <ziggurat/parallel.hpp>
#include <ziggurat/quantile.hpp>
#include <ziggurat/truncated.hpp>
#include <ziggurat/weighted.hpp>
#endif

#include <ziggurat/detail/math/wide.hpp>
#include <ziggurat/engines/xoshiro256pp.hpp>

int main() {
  namespace detail = ziggurat::detail;
  ziggurat::xoshiro256pp engine{1};
  bool good = detail::bit_length(0) == 0;
  for (int bit = 0; bit < 64; ++bit) {
    const std::uint64_t a = (engine() | 1) << bit;
    const std::uint64_t b = (engine() | std::uint64_t{1} << 63) >> bit;
    const detail::wide_product found = detail::multiply_wide(a, b);
    const detail::wide_product expected = detail::multiply_by_halves(a, b);
    good = good && found.high == expected.high && found.low == expected.low &&
           detail::lowest_bit(a) == static_cast<std::size_t>(bit) &&
           detail::bit_length(b) == 64 - bit;
  }
  return good ? 0 : 1;
}
