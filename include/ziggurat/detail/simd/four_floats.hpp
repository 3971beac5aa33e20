// Four floats with the operators of a number, for the filter of each/scalar_filter.hpp. They fill
// one register of SSE2 or NEON, which every processor of its kind has, so no dispatch is needed. On
// any other platform they are a plain array.
//
// Like `pack`, they are not pinned, and may round differently from one compiler to the next.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "../base/config.hpp"
#include "neon.hpp"
#include "sse2.hpp"

namespace ziggurat::detail::simd {

#if defined(ZIGGURAT_HAS_SSE2) || defined(ZIGGURAT_HAS_NEON)

#ifdef ZIGGURAT_HAS_SSE2
using baseline = sse2;
#else
using baseline = neon;
#endif
using four_floats = baseline::singles;

/// A bit for each lane that is below `limit`, the first lane's lowest.
ZIGGURAT_INLINE std::uint32_t lanes_below(four_floats x, float limit) {
  return baseline::signs(four_floats(x < limit));
}

/// How many of all the rows' lanes are below the same lane of `first`, plus how many of `second`.
template <std::size_t Rows>
ZIGGURAT_INLINE int count_below(const four_floats (&rows)[Rows], four_floats first,
                                four_floats second) {
  auto minus_count = (rows[0] < first) + (rows[0] < second);
  ZIGGURAT_UNROLL
  for (std::size_t i = 1; i < Rows; ++i) {
    minus_count += (rows[i] < first) + (rows[i] < second);
  }
  return -(minus_count[0] + minus_count[1] + minus_count[2] + minus_count[3]);
}

#else

struct four_floats {
  float lanes[4];

  float operator[](std::size_t i) const { return lanes[i]; }

  friend four_floats operator+(const four_floats& a, const four_floats& b) {
    return {a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]};
  }
  friend four_floats operator-(const four_floats& a, const four_floats& b) {
    return {a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]};
  }
  friend four_floats operator*(const four_floats& a, const four_floats& b) {
    return {a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]};
  }
  friend four_floats operator+(const four_floats& a, float b) {
    return a + four_floats{b, b, b, b};
  }
  friend four_floats operator*(const four_floats& a, float b) {
    return a * four_floats{b, b, b, b};
  }
};

inline std::uint32_t lanes_below(const four_floats& x, float limit) {
  return std::uint32_t{x[0] < limit} | std::uint32_t{x[1] < limit} << 1 |
         std::uint32_t{x[2] < limit} << 2 | std::uint32_t{x[3] < limit} << 3;
}

template <std::size_t Rows>
int count_below(const four_floats (&rows)[Rows], const four_floats& first,
                const four_floats& second) {
  int count = 0;
  for (const four_floats& row : rows) {
    for (std::size_t i = 0; i < 4; ++i) {
      count += int{row[i] < first[i]} + int{row[i] < second[i]};
    }
  }
  return count;
}

#endif

ZIGGURAT_INLINE four_floats load_four(const float* from) {
  four_floats x;
  std::memcpy(&x, from, sizeof x);
  return x;
}

}  // namespace ziggurat::detail::simd
