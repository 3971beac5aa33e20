// Estimates the Poisson and binomial quantiles of count_quantile.hpp on vectors of floats, for
// count_kernel.hpp. It is a filter: it gives a count only where its error cannot change that count,
// and leaves every other element uncertain. So its arithmetic may differ between paths.
#pragma once

#include <cstdint>
#include <utility>

#include "../base/config.hpp"
#include "../math/elementary.hpp"
#include "../simd/pack.hpp"
#include "count_expansion.hpp"

namespace ziggurat::detail {

/// Bounds on the filter's rounding error: in w (which Q multiplies by s), in the rest of Q (see
/// count_expansion.hpp), and in a sum of the pmf. docs/each.md says what each rests on.
inline constexpr float float_quantile_error_bound = 4e-6F;
inline constexpr float float_expansion_error_bound = 4e-6F;
inline constexpr float float_sum_error_bound = 0x1p-16F;

/// The greatest mean for which a sum keeps to its error bound.
inline constexpr float float_sum_limit = 16;

/// The filter's two estimates, for one pack of elements. The Poisson is taken as the binomial's
/// limit, with p = 0.
template <class Isa>
class count_filter {
 public:
  using floats = simd::pack<Isa, float>;
  using ints = simd::pack<Isa, std::int32_t>;
  using series = count_expansion<floats, float, true>;
  /// The same at p = 0, in fewer operations. The two have one error bound.
  using poisson_series = count_expansion<floats, float, false>;

  /// A lane is uncertain where its `margin` is negative.
  struct estimate {
    ints count;
    floats margin;
  };

  /// `top` is each word's top 32 bits. Returns min(u, 1 - u).
  ZIGGURAT_INLINE static floats tail_of(const ints& top) {
    return multiply_add((top ^ (top >> 31)).template to<float>(), 0x1p-32F, 0x1p-33F);
  }

  /// `normal_quantile` clamps the tail to `least_tail`, where |w| is 4.005, so |w| > 4 is
  /// uncertain.
  static constexpr float greatest_w = 4;
  static constexpr float least_tail = 3.1e-5F;

  /// The normal quantile w of u. With x = 2 u - 1 and L = -log(1 - x^2), w / x is smooth in L
  /// (Giles, 2011). The polynomials are this library's own minimax fits.
  ZIGGURAT_PART static floats normal_quantile(const ints& top) {
    // -log(1 + t) / t, from 1/sqrt(2) - 1 to sqrt(2) - 1.
    static constexpr float logarithm[] = {-0.999999821F, 0.500006676F, -0.333361834F, 0.249593407F,
                                          -0.198730275F, 0.173334897F, -0.164201409F, 0.101023495F};
    // w / x as a polynomial in L - 3, for L from 0 to 9.
    static constexpr float quotient[] = {2.29603505F,      0.341717213F,    -0.00811489951F,
                                         -0.00118285988F,  0.000275854138F, -1.78442442e-05F,
                                         -2.48779202e-06F, 6.11844769e-07F, -2.81199952e-08F,
                                         -6.08219786e-09F, 9.51177914e-10F, -4.19404997e-11F};
    constexpr std::int32_t root_half = 0x3f3504f3;
    const floats tail = greater(tail_of(top), least_tail);
    const ints bits = (tail * multiply_add(tail, -4, 4)).template as<std::int32_t>() - root_half;
    const floats t = ((bits & 0x7fffff) + root_half).template as<float>() - 1;
    const floats octaves = multiply_add((bits >> 23).template to<float>(), -0.693147181F, -3);
    const floats centred = multiply_add(polynomial(t, logarithm), t, octaves);
    const floats x = (top ^ INT32_MIN).template to<float>() * 0x1p-31F;
    return x * polynomial(centred, quotient);
  }

  /// A bound on the error of `law.offset(w) + fraction`.
  ZIGGURAT_PART static floats error_bound(const poisson_series& law, const floats& w) {
    return law.error_bound(w) +
           multiply_add(law.s, float_quantile_error_bound, float_expansion_error_bound);
  }

  /// The floor of Q, which is estimated as `whole + offset`.
  ZIGGURAT_PART static estimate by_expansion(const floats& w, const poisson_series& law,
                                             const ints& whole, const floats& offset) {
    const ints truncated = offset.template to<std::int32_t>();
    const floats rest = offset - truncated.template to<float>();  // From -1 to 1.
    const floats distance = lesser(abs(rest), 1 - abs(rest));
    return {whole + truncated + (rest.template as<std::int32_t>() >> 31),
            lesser(distance - error_bound(law, w), greatest_w - abs(w))};
  }

  /// The pmf, starting at 0 and stepped by P(k) = P(k - 1) (rate / k - odds).
  struct recurrence {
    floats pmf;
    floats rate;
    floats odds;

    ZIGGURAT_PART static recurrence of(const floats& mean, const floats& p, bool binomial) {
      // 2^-t for t from 0 to 1, and 2 atanh(s) / s as a polynomial in s^2, for s up to 1/3.
      static constexpr float power[] = {0.99999994F,    -0.693142235F,  0.240172192F,
                                        -0.0552797243F, 0.00918861199F, -0.000938788347F};
      static constexpr float atanh[] = {2, 0.66666311F, 0.40025115F, 0.279576659F, 0.281915456F};
      floats octaves = mean * 1.44269504F;
      recurrence law{0, mean, 0};
      if (binomial) {
        // -log(1 - p) = 2 atanh(s), for s = p / (2 - p).
        const floats inverse = 1 / (2 - p);
        const floats s = greater(p * inverse, 0x1p-14F);
        octaves = octaves * inverse * polynomial(s * s, atanh);
        law.odds = p / (1 - p);
        law.rate = multiply_add(mean, law.odds, mean + law.odds);
      }
      const ints whole = octaves.template to<std::int32_t>();
      const floats part = polynomial(octaves - whole.template to<float>(), power);
      law.pmf = (part.template as<std::int32_t>() - (whole << 23)).template as<float>();
      return law;
    }

    /// The 2^-60 keeps the probability from becoming subnormal, which slows some processors.
    ZIGGURAT_INLINE void step(float inverse_k) {
      pmf = multiply_add(pmf, multiply_add(rate, inverse_k, 0 - odds), 0x1p-60F);
    }
  };

  /// Sums the pmf until every lane's CDF has passed its u. No mean may exceed `float_sum_limit`.
  ZIGGURAT_PART static estimate by_sum(const ints& top, recurrence law) {
    using bits = simd::pack<Isa, std::uint32_t>;
    constexpr const float* inverse = inverses(std::make_integer_sequence<int, most_terms>{});
    // `rest` is u + e - CDF, for the error bound e, so a lane is uncertain if it ever lands in [0,
    // 2 e]. `nearest` is its least value, compared as unsigned so that negative ones lose.
    const floats raised = multiply_add((top ^ INT32_MIN).template to<float>(), 0x1p-32F,
                                       0.5F + float_sum_error_bound);
    floats rest = lesser(raised, 1 - float_sum_error_bound) - law.pmf;
    bits nearest = greater(1 + float_sum_error_bound - raised, 0).template as<std::uint32_t>();
    ints passed = 0;  // Minus the number of sums that have passed u.
    int k = 0;
    for (; k < most_terms && !all_negative(rest); k += 2) {
      ZIGGURAT_UNROLL
      for (int i = 0; i < 2; ++i) {
        passed = passed + (rest.template as<std::int32_t>() >> 31);
        if constexpr (Isa::unsigned_minimum) {
          nearest = lesser(nearest, rest.template as<std::uint32_t>());
        } else {  // This also leaves a lane uncertain that lands in [-2 e, 0].
          nearest = lesser(nearest.template as<float>(), abs(rest)).template as<std::uint32_t>();
        }
        law.step(inverse[k + i]);
        rest = rest - law.pmf;
      }
    }
    return {passed + k, nearest.template as<float>() - 2 * float_sum_error_bound};
  }

 private:
  /// Far more than a sum needs to pass 1 - float_sum_error_bound.
  static constexpr int most_terms = 48;

  template <int... K>
  static constexpr float inverse_table[] = {1.F / (K + 1)...};
  template <int... K>
  static constexpr const float* inverses(std::integer_sequence<int, K...> /*all*/) {
    return inverse_table<K...>;
  }
};

}  // namespace ziggurat::detail
