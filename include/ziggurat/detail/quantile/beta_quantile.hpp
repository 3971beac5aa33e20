// The quantiles of the gamma, chi-squared, beta, F and t laws. Each is a Formula (see
// law/word_method.hpp) of a root from beta_root.hpp.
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
    simd::dispatch_vectors<beta_root_kernel<Gamma>>(&block, firsts, seconds, part, &roots_[0]);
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

/// The square of t is an F with 1 and n degrees of freedom.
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

template <class Parameter>
struct beta_quantile_formula {
  ordered_shapes<Parameter> shapes;

  ZIGGURAT_PART beta_quantile_formula(const Parameter& a, const Parameter& b) : shapes{a, b} {}

  /// From the odds v / c, or from their inverse if that is less.
  ZIGGURAT_PART Parameter operator()(const far_number<Parameter>& v) const {
    const Parameter c = greater(shapes.b, Parameter{1});
    const Parameter inverted = c - v.factor;
    const Parameter odds =
        v.scaled(if_negative(inverted, c, v.factor) / if_negative(inverted, v.factor, c),
                 if_negative(inverted, Parameter{-1}, Parameter{1}));
    return if_negative(inverted, if_negative(shapes.mirrored, odds, Parameter{1}),
                       if_negative(shapes.mirrored, Parameter{1}, odds)) /
           (1 + odds);
  }
};

template <class Parameter>
struct fisher_quantile_formula {
  ordered_shapes<Parameter> shapes;

  ZIGGURAT_PART fisher_quantile_formula(const Parameter& m, const Parameter& n)
      : shapes{m * 0.5, n * 0.5} {}

  /// F is 1 where v is at the peak of D.
  [[nodiscard]] ZIGGURAT_PART far_number<Parameter> ratio(const far_number<Parameter>& v) const {
    const Parameter peak = shapes.a / lesser(shapes.b, Parameter{1});
    return {
        if_negative(shapes.mirrored, peak, v.factor) / if_negative(shapes.mirrored, v.factor, peak),
        if_negative(shapes.mirrored, 0 - v.exponent, v.exponent)};
  }
  ZIGGURAT_PART Parameter operator()(const far_number<Parameter>& v) const {
    const far_number<Parameter> f = ratio(v);
    return f.scaled(f.factor, 1);
  }
};

template <class Parameter>
struct student_quantile_formula {
  fisher_quantile_formula<Parameter> square;

  ZIGGURAT_PART explicit student_quantile_formula(const Parameter& n) : square{1, n} {}

  ZIGGURAT_PART Parameter operator()(const signed_root<Parameter>& x) const {
    const far_number<Parameter> f = square.ratio(x.root);
    return if_negative(abs(x.u - 0.5) - 0x1p-60, Parameter{0},
                       signed_by(x.u, f.scaled(sqrt(f.factor), 0.5)));
  }
};

}  // namespace ziggurat::detail
