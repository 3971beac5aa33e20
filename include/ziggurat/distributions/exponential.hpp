// The exponential law, of rate lambda.
//
//     f(x) = lambda exp(-lambda x),    x > 0
//
// Method: McFarland's modified ziggurat (2016).
#pragma once

#include <cstddef>
#include <limits>

#include "../detail/law/distribution.hpp"
#include "../detail/law/standard_variates.hpp"
#include "../detail/law/variates.hpp"
#include "../detail/mcfarland/exponential_density.hpp"
#include "../engines/thread_engine.hpp"

namespace ziggurat {

/// An exponential variate with rate 1. It is never 0.
template <class Real = double, class Engine>
ZIGGURAT_PUBLIC_INLINE Real exponential(Engine& engine) {
  return detail::draw_variate<Real>(
      engine, detail::standard_variate<detail::exponential_density<1024>, detail::real_t<Real>>{});
}

/// The same, from this thread's engine.
template <class Real = double>
ZIGGURAT_PUBLIC_INLINE Real exponential() {
  return exponential<Real>(thread_engine());
}

namespace detail {

template <class Parameter>
struct exponential_formula {
  Parameter mean;

  exponential_formula() = default;
  ZIGGURAT_INLINE explicit exponential_formula(const Parameter& lambda) : mean{1 / lambda} {}

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const Number& e) const {
    return e * mean;
  }
};

template <class Real, std::size_t Layers>
class exponential_law : public law_base<Real> {
 public:
  explicit exponential_law(Real lambda = 1) : lambda_{lambda} {
    check_(enforced, lambda);
    scale_ = reciprocal(static_cast<double>(lambda));
  }

  [[nodiscard]] Real lambda() const { return lambda_; }

 protected:
  static constexpr const char* name_ = "exponential_distribution";
  using word_method_ = by_formula<exponential_formula, exponential_variate>;
  static constexpr std::size_t variant_ = Layers;

  [[nodiscard]] auto parameters_() const { return list_of(lambda_); }
  static bool check_(conditions need, Real lambda) {
    // 2^-max_exponent: the largest number whose reciprocal overflows.
    constexpr auto too_small = bits_t<Real>{1} << (std::numeric_limits<Real>::digits - 3);
    // One comparison serves both ends, since what is less wraps around.
    constexpr auto least = too_small + 1;
    return need.that(bits_of(lambda) - least < infinity_bits<Real> - least, "the rate lambda",
                     "positive and finite, as must its reciprocal", lambda);
  }
  static constexpr interval support_() { return positive_line; }

  template <class Engine>
  ZIGGURAT_INLINE Real draw_(Engine& engine) const {
    // Drawn first, so that no parameter has to be kept in a register across a function call.
    const double x = mcfarland_draw<density_>(engine);
    const Real scaled = round_to<Real>(multiply(x, scale_));
    return ZIGGURAT_LIKELY(!may_underflow(lambda_)) ? scaled : above_zero(scaled);
  }
  template <class Engine>
  void fill_array_(Real* out, std::size_t count, Engine& engine) const {
    fill_variates(out, count, engine, scaled_variate<density_, Real>{-0.0, scale_});
    keep_above_zero(out, count, lambda_);
  }

  [[nodiscard]] exponential_curve curve_() const { return exponential_curve{lambda_}; }
  static by_inverse<exponential_formula, exponential_inverse> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::gamma}, transform_kind::power, 1, scale_};
  }

 private:
  using density_ = exponential_density<Layers>;

  Real lambda_;
  double scale_ = 1;  ///< 1 / lambda. A division would cost as much as the rest of a call.
};

}  // namespace detail

/// Stands in for std::exponential_distribution. Layers is 1024, or 256 for a quarter of the cache.
template <class Real = double, std::size_t Layers = 1024>
class exponential_distribution
    : public detail::distribution_base<
          exponential_distribution<Real, Layers>,
          detail::exponential_law<detail::real_t<Real>, detail::checked_layers<Layers>::value>> {
 public:
  using exponential_distribution::distribution_base::distribution_base;
};

template <class Real>
exponential_distribution(Real) -> exponential_distribution<Real>;
template <class Real, std::size_t Layers, class Law>
exponential_distribution(detail::parameter_set<exponential_distribution<Real, Layers>, Law>)
    -> exponential_distribution<Real, Layers>;

}  // namespace ziggurat
