// A fast path of each_writer.hpp, for when every element has the same parameters and the law's
// sampler or own `fill` gives exactly the values of `variate`. Those are faster, since they make
// and convert an engine's words in one loop.
#pragma once

#include <cstddef>
#include <type_traits>

#include "../law/bulk.hpp"
#include "../law/curve.hpp"
#include "../plan/standard_plans.hpp"

namespace ziggurat::detail {

// Whether no value can overflow or underflow. Only then do the sampler and `variate` agree.
inline bool stays_in_range(normal_curve law) {
  return magnitude(law.mean) < 1e300 && within(law.stddev, 1e-290, 1e300);
}
inline bool stays_in_range(exponential_curve law) { return within(law.rate, 1e-280, 1e280); }
inline bool stays_in_range(uniform_curve /*law*/) { return true; }
inline bool stays_in_range(one_word_method /*law*/) { return true; }

/// Only for doubles: a sampler of floats makes two from each word, so it differs from `variate`.
template <class Law, class Curve = typename curve_type<Law>::type>
inline constexpr bool has_short_cut = std::is_same_v<typename Law::result_type, double> &&
                                      (std::is_same_v<Curve, normal_curve> ||
                                       std::is_same_v<Curve, exponential_curve> ||
                                       std::is_same_v<Curve, uniform_curve> ||
                                       std::is_same_v<Curve, one_word_method>);

/// As much of a sampler as `fill_in_bulk` needs.
template <class Law>
struct bare_sampler {
  using result_type = double;
  plan<Law> own;

  [[nodiscard]] interval support_() const { return access::support(own.law()); }

  template <class Engine>
  double operator()(Engine& engine) const {
    return own.value(next_word(engine), 0);
  }

  template <class Engine>
  void fill_array_(double* out, std::size_t count, Engine& engine) const {
    own.fill(engine, count, out);
  }
};

/// Returns false, and does nothing, if the law's parameters are too extreme.
template <class Law, class Real, class Engine>
bool fill_by_short_cut(const Law& law, Real* out, std::size_t count, Engine& engine) {
  if (!stays_in_range(access::curve(law))) {
    return false;
  }
  if constexpr (std::is_same_v<typename curve_type<Law>::type, one_word_method>) {
    fill_in_bulk(out, out + count, engine, law);
  } else {
    const bare_sampler<Law> sampler{plan<Law>{law}};
    fill_in_bulk(out, out + count, engine, sampler);
  }
  return true;
}

}  // namespace ziggurat::detail
