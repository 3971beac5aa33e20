// Dirichlet's law, with concentrations a_1, ..., a_n.
//
//     f(x) = Gamma(sum of a_i) * product of x_i^(a_i - 1) / Gamma(a_i),    sum of x_i = 1
//
// Method: stick-breaking, with one beta variate for each component (Devroye, 1986, XI.4). Unlike
// normalised gammas, which can all underflow, the components add up to 1 at any concentration.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <utility>
#include <vector>

#include "../detail/law/vector_law.hpp"
#include "../detail/method/gamma.hpp"
#include "../detail/method/weights.hpp"

namespace ziggurat {
namespace detail {

template <class Real>
class dirichlet_law : public vector_law<dirichlet_law<Real>, Real> {
 public:
  dirichlet_law() : dirichlet_law({1, 1}) {}
  dirichlet_law(std::initializer_list<Real> concentrations) : concentrations_(concentrations) {
    prepare_();
  }
  template <class Range, class = if_range<Range>>
  explicit dirichlet_law(const Range& concentrations)
      : concentrations_(vector_of<Real>(concentrations)) {
    prepare_();
  }

  [[nodiscard]] const std::vector<Real>& concentrations() const { return concentrations_; }
  [[nodiscard]] std::size_t dimension() const { return concentrations_.size(); }

 protected:
  friend typename dirichlet_law::vector_law;
  static constexpr const char* name_ = "dirichlet_distribution";

  [[nodiscard]] auto parameters_() const { return list_of(concentrations_); }
  static bool check_(conditions need, const std::vector<Real>& concentrations) {
    real sum = 0;
    const auto good = [&](Real a) { return is_positive(a) && (sum += a) < 0x1p1023; };
    return need.that(!concentrations.empty(), "the number of concentrations", "positive", 0) &&
           need.each("concentrations", concentrations, "positive, with a finite sum", good);
  }
  static constexpr interval support_() { return {0, 1, true}; }
  [[nodiscard]] std::vector<Real> least_() const { return std::vector<Real>(dimension(), 0); }
  [[nodiscard]] std::vector<Real> greatest_() const { return std::vector<Real>(dimension(), 1); }

  template <class Engine, class Put>
  void draw_each_(Engine& engine, Put put) const {
    real left = 1;
    for (const auto& [own, later] : breaks_) {
      const auto x = own(engine);
      const auto y = later(engine);
      // At small shapes x / y can overflow, so y / x is tested first.
      const bool huge = y.decay - x.decay > 0x1p-64 * 400 && y.over(x) < 0x1p-1010;
      const real quotient = huge ? 0x1p1010 : x.over(y);
      put(round_inside<Real>(left * share_from(quotient), support_()));
      left = quotient < 0x1p1000 ? left / (1 + quotient) : left * y.over(x);
    }
    put(round_inside<Real>(left, support_()));
  }

 private:
  void prepare_() {
    check_(enforced, concentrations_);
    breaks_.resize(dimension() - 1);
    double later = concentrations_.back();
    for (std::size_t i = breaks_.size(); i-- > 0;) {
      breaks_[i] = {gamma_method{concentrations_[i]}, gamma_method{later}};
      later = add(later, concentrations_[i]);
    }
  }

  std::vector<Real> concentrations_;
  std::vector<std::pair<gamma_method, gamma_method>> breaks_{};
};

}  // namespace detail

/// Positive numbers that sum to 1, with a density in proportion to the product of x^(a - 1).
template <class Real = double>
class dirichlet_distribution
    : public detail::distribution_base<dirichlet_distribution<Real>,
                                       detail::dirichlet_law<detail::real_t<Real>>> {
 public:
  using dirichlet_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
dirichlet_distribution(First, Rest...)
    -> dirichlet_distribution<detail::deduced_t<First, detail::real_in<First>>>;
template <class Real>
dirichlet_distribution(std::initializer_list<Real>)
    -> dirichlet_distribution<detail::real_in<Real>>;

}  // namespace ziggurat
