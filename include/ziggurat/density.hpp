// `density` and `log_density`: a user's own function, for a `sampler` to draw from. detail/builder
// makes a ziggurat of it when the sampler is constructed.
#pragma once

#include <type_traits>
#include <utility>
#include <vector>

#include "detail/base/on_demand.hpp"
#include "detail/base/shared_function.hpp"
#include "detail/base/shared_pointer.hpp"
#include "detail/plan/table_plans.hpp"
#include "distributions.hpp"
#include "sampler.hpp"

namespace ziggurat {
namespace detail {

class basic_density {
 public:
  using result_type = double;

  /// The first and the last point are the ends of the support, and may be infinite. Any between are
  /// hints: a pole, or a peak too narrow or far away to be found.
  template <class Function>
  basic_density(Function function, std::vector<double> points) : points_{std::move(points)} {
    static_assert(std::is_invocable_r_v<double, Function&, double>,
                  "ziggurat: a density's function must take a double and give one");
    const auto ascends = [first = points_->data()](const double& x) {
      return !is_nan(x) && (&x == first || pin(*(&x - 1)) < pin(x));
    };
    enforced.that(points_->size() >= 2, "the number of points", "at least 2", points_->size());
    enforced.each("points", *points_, "a number above the one before", ascends);
    function_ = std::move(function);
  }

  /// The function's value.
  double operator()(double x) const { return function_(x); }

  [[nodiscard]] const std::vector<double>& points() const { return *points_; }
  [[nodiscard]] double(min)() const { return support_().low; }
  [[nodiscard]] double(max)() const { return support_().high; }

 private:
  friend access;

  /// Finite ends are open, since a formula often has no value there.
  [[nodiscard]] interval support_() const {
    return {confine(points().front(), whole_line), confine(points().back(), whole_line),
            is_finite(points().front()), is_finite(points().back())};
  }

  shared_constant<std::vector<double>> points_;
  shared_function<double(double)> function_{};
};

}  // namespace detail

/// A density, up to any constant factor, for a `sampler` to draw from.
class density : public detail::basic_density {
 public:
  using basic_density::basic_density;
};

/// A log-density, up to any added constant, for a `sampler` to draw from.
class log_density : public detail::basic_density {
 public:
  using basic_density::basic_density;
};

// These are partial specialisations, so that a file compiles the builder only if it calls it.
template <class Curve>
struct detail::plan<density, Curve> : density_plan<deferred<density, Curve>, false> {
  explicit plan(density given) : plan::density_plan{std::move(given)} {}
};
template <class Curve>
struct detail::plan<log_density, Curve> : density_plan<deferred<log_density, Curve>, true> {
  explicit plan(log_density given) : plan::density_plan{std::move(given)} {}
};

}  // namespace ziggurat
