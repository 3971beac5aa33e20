// Exponential variates.
#pragma once

#include <cstddef>
#include <limits>

#include "../detail/base/errors.hpp"
#include "../detail/base/state_text.hpp"
#include "../detail/distribution/distribution.hpp"
#include "../detail/distribution/parameters.hpp"
#include "../detail/distribution/variates.hpp"
#include "../detail/layers/exponential_density.hpp"
#include "../engines/thread_engine.hpp"

namespace ziggurat {

/// An exponential variate with rate 1. It is never 0.
template <class Real = double, class Engine>
ZIGGURAT_INLINE Real exponential(Engine& engine) {
  return detail::draw<Real>(engine,
                            detail::standard_variate<detail::exponential_density<1024>, Real>{});
}

/// The same, from this thread's engine.
template <class Real = double>
ZIGGURAT_INLINE Real exponential() {
  return exponential<Real>(thread_engine());
}

template <class Real = double, std::size_t Layers = 1024>
class exponential_distribution;

namespace detail {

template <class Real, std::size_t Layers>
class exponential_parameters {
 public:
  using distribution_type = exponential_distribution<Real, Layers>;

  exponential_parameters() = default;
  explicit exponential_parameters(Real lambda) : lambda_{lambda} {
    if (!is_rate(lambda)) {
      refuse_parameter("the rate lambda", "positive and finite, as must its reciprocal", lambda);
    }
  }

  [[nodiscard]] Real lambda() const { return lambda_; }

  friend bool operator==(const exponential_parameters& a, const exponential_parameters& b) {
    return same_value(a.lambda_, b.lambda_);
  }
  friend bool operator!=(const exponential_parameters& a, const exponential_parameters& b) {
    return !(a == b);
  }

 private:
  friend parameter_access;
  static constexpr const char* kind =
      sizeof(Real) == 4 ? "exponential_distribution<float>" : "exponential_distribution<double>";

  [[nodiscard]] scaled_variate<exponential_density<Layers>, Real> variate() const {
    // Adding -0 changes no value at all, so a compiler drops the addition.
    return {-0.0, reciprocal(static_cast<double>(lambda_))};
  }

  [[nodiscard]] state_words<2> save() const { return {Layers, bits_of(lambda_)}; }

  bool restore(const state_words<2>& words) {
    return words[0] == Layers && from_bits(words[1], lambda_) && is_rate(lambda_);
  }

  Real lambda_ = 1;
};

}  // namespace detail

/// Stands in for std::exponential_distribution. Layers is 1024, or 256 for a quarter of the cache.
template <class Real, std::size_t Layers>
class exponential_distribution
    : public detail::layered_distribution<detail::exponential_parameters, Real, Layers> {
  static_assert(detail::is_real<Real>, "ziggurat: Real must be double or float");
  static_assert(Layers == detail::layers_v<Layers>, "ziggurat: Layers must be 1024 or 256");
  using base = detail::layered_distribution<detail::exponential_parameters, Real, Layers>;

 public:
  using typename base::param_type;
  using typename base::result_type;

  exponential_distribution() = default;

  /// `lambda` is the rate. Throws std::invalid_argument unless it and its reciprocal are positive
  /// and finite.
  explicit exponential_distribution(Real lambda) : base{param_type(lambda)} {}
  explicit exponential_distribution(const param_type& parameters) : base{parameters} {}

  [[nodiscard]] result_type lambda() const { return this->param().lambda(); }
  [[nodiscard]] result_type(min)() const { return 0; }
  [[nodiscard]] result_type(max)() const { return (std::numeric_limits<result_type>::max)(); }
};

template <class Real, std::size_t Layers>
exponential_distribution(detail::exponential_parameters<Real, Layers>)
    -> exponential_distribution<Real, Layers>;

}  // namespace ziggurat
