// A plan is how `sampler` draws one law. The type of the law's curve (see law/curve.hpp) picks it.
//
// A plan is made from the distribution, and has
//   law()                      that distribution;
//   result_type, per_word      the type of a value, and whether a word gives one or two;
//   value(word, half)          the word's value number `half`;
//   fill(engine, words, out)   writes the values of a block engine's next `words` words.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "../base/shared_pointer.hpp"
#include "../law/bulk.hpp"

namespace ziggurat::detail {

/// The type of a law's curve. Void for all but our own scalar laws: for a `density`, another
/// library's distribution, or a class derived from one of ours.
template <class Distribution, bool = is_scalar_law<Distribution>>
struct curve_type {
  using type = void;
};
template <class Distribution>
struct curve_type<Distribution, true> {
  using type = decltype(access::curve(std::declval<const Distribution&>()));
};

/// `per_word` is 0 here, which tells `sampler` that no specialisation applies.
template <class Distribution, class Curve = typename curve_type<Distribution>::type>
struct plan {
  static constexpr std::size_t per_word = 0;
};

/// Holds a plan's law. A law that owns memory is shared, so that a copy of a sampler never
/// allocates.
template <class Law, bool = std::is_trivially_copyable_v<Law>>
class law_holder {
 public:
  explicit law_holder(const Law& given) : law_{given} {}
  [[nodiscard]] const Law& law() const { return law_; }

 private:
  Law law_;
};
template <class Law>
class law_holder<Law, false> {
 public:
  explicit law_holder(Law given) : law_{std::move(given)} {}
  [[nodiscard]] const Law& law() const { return *law_; }

 private:
  shared_constant<Law> law_;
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
