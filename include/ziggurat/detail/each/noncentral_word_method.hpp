// The word method (see formula_method.hpp) of the noncentral chi-squared law, for variate.hpp. It
// finds each element's `noncentral_terms`, and evaluates them as a formula in a gamma and a normal.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../method/noncentral.hpp"
#include "../simd/convert.hpp"
#include "formula_method.hpp"

namespace ziggurat::detail {

template <>
struct word_method<by_noncentral_terms> {
  using kernel_value = double;

  template <class Real>
  static real value(std::uint64_t word, Real freedom, Real lambda) {
    const real n = freedom;
    const real arrival = n > 1 ? 0 : exponential::one(third_word(word));
    const auto terms = noncentral_terms<real>::of(n, lambda, arrival);
    return sum::value(word, value_of(terms.freedom), value_of(terms.shift));
  }

  template <std::size_t Count>
  void draw(const element_block& block, const safe_values& safe, double* out,
            fallback_mask& fallbacks) {
    double extremes[2];
    simd::dispatch<simd::extremes_kernel, simd::paths::all>(block.parameters[0], block.count,
                                                            &extremes[0]);
    const bool waits = extremes[0] <= 1;
    if (waits) {
      arrivals_.draw(block.with_words(third_words(block).data()));
    }
    alignas(64) double freedoms[each_block];
    alignas(64) double shifts[each_block];
    const double* const parameters[] = {freedoms, shifts};
    simd::dispatch<word_method, simd::paths::vectors_only>(
        &block, waits ? arrivals_.values() : nullptr, &freedoms[0], &shifts[0]);
    sum_.draw<2>({block.count, block.words, parameters, block.fixed && !waits}, safe, out,
                 fallbacks);
  }

  template <class Isa>
  ZIGGURAT_PART static void run(const element_block* block, const double* arrivals,
                                double* freedoms, double* shifts) {
    using reals = simd::reals<Isa>;
    for (std::size_t i = 0; i < block->count; i += reals::size) {
      const auto terms = noncentral_terms<reals>::of(
          reals::load(block->parameters[0] + i), reals::load(block->parameters[1] + i),
          arrivals != nullptr ? reals::load(arrivals + i) : reals{0});
      terms.freedom.store(freedoms + i);
      terms.shift.store(shifts + i);
    }
  }

 private:
  using exponential = word_variate_of<exponential_variate>;
  using sum = word_method<by_formula<noncentral_terms, gamma_variate<0, 2>, normal_variate>>;

  uncleared<exponential> arrivals_{};
  uncleared<sum> sum_{};
};

}  // namespace ziggurat::detail
