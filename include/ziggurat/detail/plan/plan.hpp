// A plan is how a sampler draws one law. The type of the law's curve (see law/curve.hpp) picks it.
//
// A plan is made from the distribution, and has
//   law()                      that distribution;
//   result_type, per_word      what a word gives: one value, or two;
//   value(word, half)          one of those values;
//   fill(engine, words, out)   the values of that many words of an engine that has blocks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "../law/bulk.hpp"

namespace ziggurat::detail {

/// Void for what has no sampler, such as another library's distribution or a class derived from
/// one of ours.
template <class Distribution, class = void>
struct curve_type {
  using type = void;
};
template <class Distribution>
struct curve_type<Distribution,
                  std::enable_if_t<is_own_source<Distribution> && !is_sampler<Distribution>>> {
  using type = decltype(access::curve(std::declval<const Distribution&>()));
};

/// Whether a type is one of our distributions, and not a law of vectors.
template <class Type>
inline constexpr bool is_scalar_law = !std::is_void_v<typename curve_type<Type>::type>;

/// Only its specialisations have `per_word` above 0.
template <class Distribution, class Curve = typename curve_type<Distribution>::type>
struct plan {
  static constexpr std::size_t per_word = 0;
};

/// The word whose high half has not been used yet. Only a sampler of two values a word has one.
template <std::size_t PerWord>
struct spare_half {};

template <>
struct spare_half<2> {
  bool held = false;
  std::uint64_t word = 0;
};

}  // namespace ziggurat::detail
