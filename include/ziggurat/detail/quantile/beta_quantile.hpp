// The variates behind the gamma, chi-squared, beta, F and t quantiles, for quantile_evaluator.hpp.
// Each is a root from beta_root.hpp, which the law's Formula (see law/word_method.hpp) turns into
// its own value. A "word" here is the bits of u.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "../base/on_demand.hpp"
#include "../law/quantile_method.hpp"
#include "beta_root.hpp"

namespace ziggurat::detail {

template <bool Gamma>
class root_variates {
 public:
  template <class Isa>
  [[nodiscard]] ZIGGURAT_PART far_number<simd::reals<Isa>> at(std::size_t i) const {
    return {simd::reals<Isa>::load(roots_ + i)};
  }

 protected:
  void find(const element_block& block, const double* firsts, const double* seconds, double part) {
    simd::dispatch<beta_root_kernel<Gamma>, simd::paths::vectors_only>(&block, firsts, seconds,
                                                                       part, &roots_[0]);
  }

 private:
  alignas(64) double roots_[each_block];
};

template <std::size_t Shapes, int Divisor>
class word_variate_of<inverse_variate<shape_root<Shapes, Divisor>>>
    : public root_variates<Shapes == 1> {
 public:
  ZIGGURAT_PART static far_number<real> one(std::uint64_t word, const double* parameters) {
    return any_beta_root<Shapes == 1>(real{parameters[0]} * part,
                                      real{parameters[Shapes - 1]} * part,
                                      probability::of(bit_cast<double>(word)));
  }
  void draw(const element_block& block) {
    this->find(block, block.parameters[0], block.parameters[Shapes - 1], part);
  }

 private:
  static constexpr double part = 1. / Divisor;
};

/// A t quantile: `root` gives its square, an F with 1 and n degrees of freedom, and `u` its sign.
template <class Number>
struct signed_root {
  far_number<Number> root;
  Number u;
};

template <>
class word_variate_of<inverse_variate<student_root>> : root_variates<false> {
 public:
  ZIGGURAT_PART static signed_root<real> one(std::uint64_t word, const double* parameters) {
    const real u = bit_cast<double>(word);
    const real outside = lesser(u, 1 - u) * 2;
    return {outside == 1
                ? far_number<real>{1}
                : any_beta_root<false>(0.5, real{parameters[0]} * 0.5, {1 - outside, outside}),
            u};
  }
  template <class = on_demand>
  void draw(const element_block& block) {
    words_ = block.words;
    find(block, nullptr, block.parameters[0], 0.5);
  }
  template <class Isa>
  [[nodiscard]] ZIGGURAT_PART signed_root<simd::reals<Isa>> at(std::size_t i) const {
    return {root_variates::at<Isa>(i),
            simd::reals<Isa>{simd::pack<Isa, double>::load_bits(words_ + i)}};
  }

 private:
  const std::uint64_t* words_ = nullptr;
};

}  // namespace ziggurat::detail
