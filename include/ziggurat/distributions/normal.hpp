// Normal variates.
#pragma once

#include <cstddef>
#include <limits>

#include "../detail/base/errors.hpp"
#include "../detail/base/state_text.hpp"
#include "../detail/distribution/distribution.hpp"
#include "../detail/distribution/parameters.hpp"
#include "../detail/distribution/variates.hpp"
#include "../detail/layers/normal_density.hpp"
#include "../engines/thread_engine.hpp"

namespace ziggurat {

/// A normal variate with mean 0 and deviation 1.
template <class Real = double, class Engine>
ZIGGURAT_INLINE Real normal(Engine& engine) {
  return detail::draw<Real>(engine, detail::standard_variate<detail::normal_density<1024>, Real>{});
}

/// The same, from this thread's engine.
template <class Real = double>
ZIGGURAT_INLINE Real normal() {
  return normal<Real>(thread_engine());
}

template <class Real = double, std::size_t Layers = 1024>
class normal_distribution;

namespace detail {

template <class Real, std::size_t Layers>
class normal_parameters {
 public:
  using distribution_type = normal_distribution<Real, Layers>;

  normal_parameters() = default;
  explicit normal_parameters(Real mean, Real stddev = 1) : mean_{mean}, stddev_{stddev} {
    if (!is_finite(mean)) {
      refuse_parameter("mean", "finite", mean);
    }
    if (!is_deviation(stddev)) {
      refuse_parameter("stddev", "finite and not negative", stddev);
    }
  }

  [[nodiscard]] Real mean() const { return mean_; }
  [[nodiscard]] Real stddev() const { return stddev_; }

  friend bool operator==(const normal_parameters& a, const normal_parameters& b) {
    return same_value(a.mean_, b.mean_) && same_value(a.stddev_, b.stddev_);
  }
  friend bool operator!=(const normal_parameters& a, const normal_parameters& b) {
    return !(a == b);
  }

 private:
  friend parameter_access;
  static constexpr const char* kind =
      sizeof(Real) == 4 ? "normal_distribution<float>" : "normal_distribution<double>";

  [[nodiscard]] scaled_variate<normal_density<Layers>, Real> variate() const {
    return {static_cast<double>(mean_), static_cast<double>(stddev_)};
  }

  [[nodiscard]] state_words<3> save() const { return {Layers, bits_of(mean_), bits_of(stddev_)}; }

  bool restore(const state_words<3>& words) {
    return words[0] == Layers && from_bits(words[1], mean_) && is_finite(mean_) &&
           from_bits(words[2], stddev_) && is_deviation(stddev_);
  }

  Real mean_ = 0;
  Real stddev_ = 1;
};

}  // namespace detail

/// Stands in for std::normal_distribution. Layers is 1024, or 256 for a quarter of the cache.
template <class Real, std::size_t Layers>
class normal_distribution
    : public detail::layered_distribution<detail::normal_parameters, Real, Layers> {
  static_assert(detail::is_real<Real>, "ziggurat: Real must be double or float");
  static_assert(Layers == detail::layers_v<Layers>, "ziggurat: Layers must be 1024 or 256");
  using base = detail::layered_distribution<detail::normal_parameters, Real, Layers>;

 public:
  using typename base::param_type;
  using typename base::result_type;

  normal_distribution() = default;

  /// Throws std::invalid_argument unless both are finite and `stddev` is not negative.
  explicit normal_distribution(Real mean, Real stddev = 1) : base{param_type(mean, stddev)} {}
  explicit normal_distribution(const param_type& parameters) : base{parameters} {}

  [[nodiscard]] result_type mean() const { return this->param().mean(); }
  [[nodiscard]] result_type stddev() const { return this->param().stddev(); }
  [[nodiscard]] result_type(min)() const { return std::numeric_limits<result_type>::lowest(); }
  [[nodiscard]] result_type(max)() const { return (std::numeric_limits<result_type>::max)(); }
};

template <class Real, std::size_t Layers>
normal_distribution(detail::normal_parameters<Real, Layers>) -> normal_distribution<Real, Layers>;

}  // namespace ziggurat
