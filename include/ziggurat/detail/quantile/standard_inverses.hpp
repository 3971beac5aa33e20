// Applies a closed-form Inverse (see law/quantile_method.hpp), or the normal quantile, to one u or
// a block of them, for quantile_evaluator.hpp.
//
// A vector must give each lane the bits that a `real` gets, but only for an "ordinary" u: one at
// least `ordinary_tail` from 0 and 1. Scalar code takes the rest.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "../base/config.hpp"
#include "../base/on_demand.hpp"
#include "../each/word_variates.hpp"
#include "../law/quantile_method.hpp"
#include "../math/probability.hpp"

namespace ziggurat::detail {

inline constexpr double ordinary_tail = 0x1p-34;

/// A variate for `by_formula`: the quantile of the u whose bits are the word.
template <class Inverse>
struct inverse_variate {};

template <class Inverse>
class word_variate_of<inverse_variate<Inverse>> {
 public:
  ZIGGURAT_PART static real one(std::uint64_t word, const double* /*parameters*/) {
    return Inverse::of(real{bit_cast<double>(word)});
  }
  void draw(const element_block& block) { words_ = block.words; }

  template <class Isa>
  [[nodiscard]] ZIGGURAT_PART simd::reals<Isa> at(std::size_t i) const {
    return Inverse::of(simd::reals<Isa>{simd::pack<Isa, double>::load_bits(words_ + i)});
  }

 private:
  const std::uint64_t* words_ = nullptr;
};

struct exponential_closed_form {
  template <class Number>
  ZIGGURAT_PART static Number of(const Number& u) {
    if constexpr (std::is_same_v<Number, real>) {
      if (u < 0x1p-54) {  // `log1p` gives the same, but only when rounding to nearest.
        return u;
      }
    }
    return 0 - log1p(0 - u);
  }
};

template <>
class word_variate_of<inverse_variate<exponential_inverse>>
    : public word_variate_of<inverse_variate<exponential_closed_form>> {};

/// One u in seven is in a tail and needs a logarithm, so most wide vectors would pay for one. Those
/// u are gathered for a second pass instead.
template <>
class word_variate_of<inverse_variate<normal_inverse>> {
 public:
  ZIGGURAT_PART static real one(std::uint64_t word, const double* /*parameters*/) {
    return normal_quantile_of(probability::of(bit_cast<double>(word)));
  }

  template <class = on_demand>
  void draw(const element_block& block) {
    fallback_mask outer;
    simd::dispatch<centre_kernel, simd::paths::vectors_only>(block.words, block.count, &values_[0],
                                                             &outer);
    alignas(64) double sides[each_block];
    std::uint16_t places[each_block];
    std::size_t count = 0;
    outer.visit([&](std::size_t i) {
      sides[count] = bit_cast<double>(block.words[i]);
      places[count++] = static_cast<std::uint16_t>(i);
    });
    for (std::size_t i = count; i % 16 != 0; ++i) {
      sides[i] = 0.01;  // Pads the widest vector; any valid u will do.
    }
    simd::dispatch<side_kernel, simd::paths::vectors_only>(&sides[0], count);
    for (std::size_t i = 0; i < count; ++i) {
      values_[places[i]] = sides[i];
    }
  }

  template <class Isa>
  [[nodiscard]] ZIGGURAT_PART simd::reals<Isa> at(std::size_t i) const {
    return simd::reals<Isa>::load(values_ + i);
  }

 private:
  struct centre_kernel {
    template <class Isa>
    ZIGGURAT_PART static void run(const std::uint64_t* words, std::size_t count, double* values,
                                  fallback_mask* outer) {
      using reals = simd::reals<Isa>;
      for (std::size_t i = 0; i < count; i += reals::size) {
        const reals q = reals{simd::pack<Isa, double>::load_bits(words + i)} - 0.5;
        outer->add(i, signs(normal_centre_reach - abs(q)));
        normal_centre_quantile(q).store(values + i);
      }
    }
  };

  struct side_kernel {
    template <class Isa>
    ZIGGURAT_PART static void run(double* values, std::size_t count) {
      using reals = simd::reals<Isa>;
      for (std::size_t i = 0; i < count; i += reals::size) {
        const reals u = reals::load(values + i);
        signed_by(u, normal_side_quantile(sqrt(0 - log(lesser(u, 1 - u))))).store(values + i);
      }
    }
  };

  alignas(64) double values_[each_block];
};

}  // namespace ziggurat::detail
