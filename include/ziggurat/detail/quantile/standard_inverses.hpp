// The quantiles of standard laws that have a closed form, for a `real` or a vector of them.
//
// A vector must give each lane the bits that a `real` gets. It need only do so for the u that are
// `ordinary_tail` or more from both ends: scalar code takes the rest.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "../base/on_demand.hpp"
#include "../law/quantile_method.hpp"
#include "../math/probability.hpp"
#include "../each/word_variates.hpp"

namespace ziggurat::detail {

inline constexpr double ordinary_tail = 0x1p-34;

/// A variate for `by_formula`: the quantile of the u whose bits are the word.
template <class Inverse>
struct inverse_variate {};

/// `size`, with the sign that a law symmetric about 0 gives it at u.
template <class Number>
ZIGGURAT_PART Number signed_by(const Number& u, const Number& size) {
  return if_negative(u - 0.5, 0 - size, size);
}

struct uniform_inverse {
  template <class Number>
  ZIGGURAT_PART static Number of(const Number& u) {
    return u;
  }
};

struct exponential_inverse {
  template <class Number>
  ZIGGURAT_PART static Number of(const Number& u) {
    return 0 - log1p(0 - u);
  }
};

struct falling_exponential_inverse {
  template <class Number>
  ZIGGURAT_PART static Number of(const Number& u) {
    return 0 - log(u);
  }
};

struct laplace_inverse {
  template <class Number>
  ZIGGURAT_PART static Number of(const Number& u) {
    return signed_by(u, 0 - log(lesser(u, 1 - u) * 2));
  }
};

struct logistic_inverse {
  template <class Number>
  ZIGGURAT_PART static Number of(const Number& u) {
    const Number tail = lesser(u, 1 - u);
    return signed_by(u, log1p((1 - tail * 2) / tail));
  }
};

/// tan(pi (u - 1/2)), from an angle of at most pi / 4 to the nearer of the centre and the end.
struct cauchy_inverse {
  template <class Number>
  ZIGGURAT_PART static Number of(const Number& u) {
    static constexpr double sines[] = {
        1,           -1. / 6,        1. / 120,        -1. / 5040,
        1. / 362880, -1. / 39916800, 1. / 6227020800, -1. / 1307674368000};
    static constexpr double cosines[] = {1,
                                         -1. / 2,
                                         1. / 24,
                                         -1. / 720,
                                         1. / 40320,
                                         -1. / 3628800,
                                         1. / 479001600,
                                         -1. / 87178291200,
                                         1. / 20922789888000};
    const Number tail = lesser(u, 1 - u);
    const Number angle = lesser(tail, 0.5 - tail) * 0x1.921fb54442d18p+1;
    const Number sine = angle * polynomial(angle * angle, sines);
    const Number cosine = polynomial(angle * angle, cosines);
    const Number side = tail - 0.25;
    return signed_by(u, if_negative(side, cosine, sine) / if_negative(side, sine, cosine));
  }
};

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

/// A u in seven needs a logarithm, so nearly every vector would. Those u are gathered for a second
/// pass.
template <>
class word_variate_of<inverse_variate<normal_inverse>> {
 public:
  ZIGGURAT_PART static real one(std::uint64_t word, const double* /*parameters*/) {
    return normal_quantile_of(probability::of(bit_cast<double>(word)));
  }

  template <class = on_demand>
  void draw(const element_block& block) {
    marks outer;
    simd::dispatch_vectors<centre_kernel>(block.words, block.count, &values_[0], &outer);
    alignas(64) double sides[each_block];
    std::uint16_t places[each_block];
    std::size_t count = 0;
    outer.visit([&](std::size_t i) {
      sides[count] = bit_cast<double>(block.words[i]);
      places[count++] = static_cast<std::uint16_t>(i);
    });
    for (std::size_t i = count; i % 16 != 0; ++i) {
      sides[i] = 0.01;  // Any u will do, in the rest of the widest vector.
    }
    simd::dispatch_vectors<side_kernel>(&sides[0], count);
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
                                  marks* outer) {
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
