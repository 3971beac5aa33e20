// The standard normal, exponential, uniform and bounded integer variates from which the other laws,
// and the methods in detail/method and detail/envelope, make their values.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "../engine/words.hpp"
#include "../math/bits.hpp"
#include "../math/real.hpp"
#include "../math/wide.hpp"
#include "../mcfarland/exponential_density.hpp"
#include "../mcfarland/normal_density.hpp"
#include "variates.hpp"

namespace ziggurat::detail {

/// A standard variate in the form that `fill_variates` takes: a call, and a kernel.
template <class Density>
struct plain_variate : standard_variate<Density, double> {
  static std::size_t convert(const std::uint64_t* words, std::size_t count, double* out) {
    return scaled_variate<Density>{}.convert(words, count, out);
  }
};
using normal_variate = plain_variate<normal_density<1024>>;
using exponential_variate = plain_variate<exponential_density<1024>>;

template <class Engine>
ZIGGURAT_INLINE real next_normal(Engine& engine) {
  return normal_variate{}(engine);
}
template <class Engine>
ZIGGURAT_INLINE real next_exponential(Engine& engine) {
  return exponential_variate{}(engine);
}
template <class Engine>
ZIGGURAT_INLINE real next_unit(Engine& engine) {
  return unit_of(next_word(engine));
}

/// An integer below a positive bound, without bias, and nearly always without a division (Lemire,
/// 2019).
template <class Engine>
ZIGGURAT_INLINE std::uint64_t next_below(Engine& engine, std::uint64_t bound) {
  wide_product product = multiply_wide(next_word(engine), bound);
  if (!ZIGGURAT_LIKELY(product.low >= bound)) {
    for (const std::uint64_t unfair = (0 - bound) % bound; product.low < unfair;) {
      product = multiply_wide(next_word(engine), bound);
    }
  }
  return product.high;
}

/// The point a fraction u of the way between two ends, even if their distance overflows.
template <class Number>
ZIGGURAT_INLINE Number between(real from, real to, const Number& u) {
  const real width = to - from;
  if (ZIGGURAT_LIKELY(abs(width) < 0x1p1023)) {
    return u * width + from;
  }
  return (u * (to * 0.5 - from * 0.5) + from * 0.5) * 2;
}

}  // namespace ziggurat::detail
