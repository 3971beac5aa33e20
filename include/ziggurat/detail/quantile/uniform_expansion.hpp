// Temme's uniform expansion (1979), which incomplete_beta.hpp uses where its lesser shape a is big.
//
// In that file's terms, define z so that D is exp(-z^2 / 2) times its peak. A tail is then the
// integral of exp(-z^2 / 2) times a power series in z, whose coefficients are computed for any b.
#pragma once

#include <cstddef>

#include "../base/config.hpp"
#include "../math/special.hpp"

namespace ziggurat::detail {

template <class Number>
class uniform_expansion {
 public:
  /// Used above this a, while z^2 < a / 8. The series' radius of convergence is ten times that z.
  static constexpr double least_shape = 150;

  /// Computes the series, which is z / g. Here g = (m - a) / sqrt(n), with 1 / n = 1 / a + 1 / b,
  /// and it satisfies g g' = z (1 + skew g - flatness g^2).
  ZIGGURAT_PART void prepare(const Number& a, const Number& inverse_b) {
    const Number inverse_a = 1 / a;
    width_ = sqrt(inverse_a + inverse_b);
    const Number skew = (inverse_a - inverse_b) / width_;
    const Number flatness = inverse_b / (1 + a * inverse_b);
    Number g[size];              // The coefficients of g / z.
    Number squares[2] = {0, 1};  // The last two coefficients of (g / z)^2.
    g[0] = 1;
    for (std::size_t k = 1; k < size; ++k) {
      const Number square =
          (skew * g[k - 1] - flatness * squares[0]) * (real{2} / (static_cast<double>(k) + 2));
      squares[0] = squares[1];
      squares[1] = square;
      Number cross = 0;
      Number known = 0;
      for (std::size_t i = 1; i < k; ++i) {
        cross = cross + g[i] * g[k - i];
        known = known + g[i] * terms_[k - i];
      }
      g[k] = (square - cross) * 0.5;
      terms_[k] = 0 - (g[k] + known);
    }
  }

  /// The tail beyond a distance z from the peak, over D there: the upper tail if `side` < 0.
  [[nodiscard]] ZIGGURAT_PART Number tail(const Number& z, const Number& side) const {
    Number even = mills_ratio(z);  // The integrals of the powers of z.
    Number odd = 1;
    Number evens = even;
    Number odds = terms_[1];
    Number power = z;
    for (std::size_t k = 2; k < size; k += 2, power = power * (z * z)) {
      even = power + even * static_cast<double>(k - 1);
      odd = power * z + odd * static_cast<double>(k);
      evens = evens + terms_[k] * even;
      odds = odds + terms_[k + 1] * odd;
    }
    return if_negative(side, evens + odds, evens - odds) * width_;
  }

 private:
  static constexpr std::size_t size = 16;

  Number width_ = 0;
  Number terms_[size]{};
};

}  // namespace ziggurat::detail
