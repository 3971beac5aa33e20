// A sampler for any density, and for every scalar distribution of the library.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#include "detail/plan/table_plans.hpp"
#include "distributions.hpp"
#include "distributions/recipes.hpp"
#include "sampler.hpp"

namespace ziggurat {
namespace detail {

class basic_density {
 public:
  using result_type = double;

  /// The first and the last point are the ends of the support, and may be infinite. Any between are
  /// hints: a pole, or a peak too narrow or far away to be found.
  template <class Function>
  basic_density(Function function, std::vector<double> points)
      : points_{std::make_shared<const std::vector<double>>(std::move(points))} {
    static_assert(std::is_invocable_r_v<double, Function&, double>,
                  "ziggurat: a density's function must take a double and give one");
    const auto ascends = [first = points_->data()](const double& x) {
      return !is_nan(x) && (&x == first || pin(*(&x - 1)) < pin(x));
    };
    enforced.that(points_->size() >= 2, "the number of points", "at least 2", points_->size());
    enforced.each("points", *points_, "a number above the one before", ascends);
    // Shared, so that a copy is cheap, and the function need not have one.
    function_ = [own = std::make_shared<Function>(std::move(function))](double x) {
      return static_cast<double>(std::invoke(*own, x));
    };
  }

  /// The function's value.
  double operator()(double x) const { return function_(x); }

  [[nodiscard]] const std::vector<double>& points() const { return *points_; }
  [[nodiscard]] double(min)() const { return support().low; }
  [[nodiscard]] double(max)() const { return support().high; }

 private:
  friend access;

  /// Open, since a formula often has no value at an end.
  [[nodiscard]] interval support() const {
    return {confine(points().front(), whole_line), confine(points().back(), whole_line),
            is_finite(points().front()), is_finite(points().back())};
  }

  std::shared_ptr<const std::vector<double>> points_;
  std::function<double(double)> function_{};
};

}  // namespace detail

/// A function in proportion to a density, for a `sampler` to draw from.
class density : public detail::basic_density {
 public:
  using basic_density::basic_density;
};

/// The same by its logarithm, which may have any constant added.
class log_density : public detail::basic_density {
 public:
  using basic_density::basic_density;
};

namespace detail {

template <class Density>
struct plan<Density, std::enable_if_t<std::is_same_v<Density, density> ||
                                      std::is_same_v<Density, log_density>>>
    : table_plan<layer_tables<double>> {
  explicit plan(Density given)
      : table_plan{scaled_curve{{given, std::is_same_v<Density, log_density>, given.points()}},
                   access::support(given)},
        law_{std::move(given)} {}

  [[nodiscard]] const Density& law() const { return law_; }

 private:
  Density law_;
};

template <class Distribution, class Value = typename Distribution::result_type>
using tables_for =
    std::conditional_t<std::is_integral_v<Value>, count_tables<Value>, layer_tables<Value>>;

template <class Distribution>
struct plan<Distribution, std::enable_if_t<is_own_source<Distribution>,
                                           decltype(void(recipe(std::declval<Distribution>())))>>
    : mixed_plan<Distribution, tables_for<Distribution>> {
  explicit plan(const Distribution& given) : plan::mixed_plan{given, recipe(given)} {}
};

/// These need no tables, or have them already.
template <class Distribution>
inline constexpr bool is_own_plan = std::is_same_v<Distribution, bernoulli_distribution>;
template <class Int>
inline constexpr bool is_own_plan<uniform_int_distribution<Int>> = true;
template <class Int>
inline constexpr bool is_own_plan<discrete_distribution<Int>> = true;
template <class Real>
inline constexpr bool is_own_plan<piecewise_constant_distribution<Real>> = true;
template <class Real>
inline constexpr bool is_own_plan<piecewise_linear_distribution<Real>> = true;
template <class Real>
inline constexpr bool is_own_plan<complex_normal_distribution<Real>> = true;

template <class Distribution>
struct plan<Distribution, std::enable_if_t<is_own_plan<Distribution>>> : method_plan<Distribution> {
  using plan::method_plan::method_plan;
};

/// It takes one word a value as it is, and has a kernel of its own.
template <class Real>
struct plan<uniform_real_distribution<Real>> : method_plan<uniform_real_distribution<Real>> {
  using plan::method_plan::method_plan;

  template <class Engine>
  void fill(Engine& engine, std::size_t words, Real* out) const {
    access::fill_array(this->law(), out, words, engine);
  }
};

}  // namespace detail
}  // namespace ziggurat
