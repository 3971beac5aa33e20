// Uniform variates on the open interval (0, 1).
#pragma once

#include <cstdint>

#include "../detail/base/state_text.hpp"
#include "../detail/distribution/distribution.hpp"
#include "../detail/distribution/parameters.hpp"
#include "../detail/distribution/variates.hpp"
#include "../engines/thread_engine.hpp"

namespace ziggurat {

/// A uniform variate between 0 and 1. It is never either.
template <class Real = double, class Engine>
ZIGGURAT_INLINE Real uniform(Engine& engine) {
  return detail::draw<Real>(engine, detail::uniform_variate<Real>{});
}

/// The same, from this thread's engine.
template <class Real = double>
ZIGGURAT_INLINE Real uniform() {
  return uniform<Real>(thread_engine());
}

template <class Real = double>
class uniform_distribution;

namespace detail {

template <class Real>
class uniform_parameters {
 public:
  using distribution_type = uniform_distribution<Real>;

  friend bool operator==(const uniform_parameters& /*a*/, const uniform_parameters& /*b*/) {
    return true;
  }
  friend bool operator!=(const uniform_parameters& a, const uniform_parameters& b) {
    return !(a == b);
  }

 private:
  friend parameter_access;
  static constexpr const char* kind =
      sizeof(Real) == 4 ? "uniform_distribution<float>" : "uniform_distribution<double>";

  static uniform_variate<Real> variate() { return {}; }
  static state_words<0> save() { return {}; }
  static bool restore(const state_words<0>& /*words*/) { return true; }
};

}  // namespace detail

/// `uniform` as a standard distribution, which `fill` can take.
template <class Real>
class uniform_distribution
    : public detail::distribution<detail::real_t<Real>,
                                  detail::uniform_parameters<detail::real_t<Real>>> {
  static_assert(detail::is_real<Real>, "ziggurat: Real must be double or float");
  using base =
      detail::distribution<detail::real_t<Real>, detail::uniform_parameters<detail::real_t<Real>>>;

 public:
  using typename base::param_type;
  using typename base::result_type;

  uniform_distribution() = default;
  explicit uniform_distribution(const param_type& parameters) : base{parameters} {}

  /// The least and the greatest value that can occur.
  [[nodiscard]] result_type(min)() const { return detail::uniform_of<result_type>(0); }
  [[nodiscard]] result_type(max)() const { return detail::uniform_of<result_type>(UINT64_MAX); }
};

}  // namespace ziggurat
