// The law behind `piecewise_constant_distribution` and `piecewise_linear_distribution`, with std's
// four ways to give boundaries and weights. A draw picks a piece by its mass, then a point in it.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <utility>
#include <vector>

#include "../law/distribution.hpp"
#include "../law/finite_form.hpp"
#include "../law/standard_variates.hpp"
#include "../math/elementary.hpp"
#include "weights.hpp"

namespace ziggurat::detail {

/// If Linear, each boundary has a weight, which is its density. Otherwise each interval has one,
/// which is its mass.
template <class Real, bool Linear>
class piecewise_law : public law_base<Real> {
 public:
  piecewise_law() : piecewise_law(std::vector<Real>{}, std::vector<double>{}) {}

  template <class Boundaries, class Weights, class = if_iterator<Boundaries>>
  piecewise_law(Boundaries first, Boundaries last, Weights weight) : boundaries_(first, last) {
    weights_.resize(boundaries_.size() > 1 ? weight_count_(boundaries_) : 0);
    for (std::size_t k = 0; k < weights_.size(); ++k) {
      weights_[k] = static_cast<double>(k == 0 ? *weight : *++weight);
    }
    prepare_();
  }

  template <class Function, class = std::invoke_result_t<Function&, Real>>
  piecewise_law(std::initializer_list<Real> boundaries, Function weight) : boundaries_(boundaries) {
    weigh_(weight);
  }

  template <class Function>
  piecewise_law(std::size_t count, Real low, Real high, Function weight) {
    count = greater<std::size_t>(count, 1);
    boundaries_.reserve(count + 1);
    for (std::size_t k = 0; k < count; ++k) {
      const real part = real{static_cast<double>(k)} / static_cast<double>(count);
      boundaries_.push_back(round_to<Real>(value_of(between(low, high, part))));
    }
    boundaries_.push_back(high);
    weigh_(weight);
  }

  piecewise_law(std::vector<Real> boundaries, std::vector<double> weights)
      : boundaries_(std::move(boundaries)), weights_(std::move(weights)) {
    prepare_();
  }

  [[nodiscard]] std::vector<Real> intervals() const { return boundaries_; }
  [[nodiscard]] std::vector<Real> densities() const {
    std::vector<Real> found;
    if constexpr (Linear) {
      const std::vector<double> shares = probabilities_of(weights_);
      real half_area = 0;
      for (std::size_t k = 0; k + 1 < shares.size(); ++k) {
        half_area += (real{shares[k]} + shares[k + 1]) * 0.5 * half_width_(k);
      }
      for (const double share : shares) {
        found.push_back(round_to<Real>(value_of(real{share} * 0.5 / half_area)));
      }
    } else {
      for (const double share : probabilities_of(weights_)) {
        found.push_back(round_to<Real>(value_of(real{share} * 0.5 / half_width_(found.size()))));
      }
    }
    return found;
  }

 protected:
  static constexpr const char* name_ =
      Linear ? "piecewise_linear_distribution" : "piecewise_constant_distribution";
  using word_method_ = by_side_stream;

  [[nodiscard]] auto parameters_() const { return list_of(boundaries_, weights_); }
  [[nodiscard]] auto normalised_() const {
    return list_of_copies(boundaries_, probabilities_of(weights_));
  }
  static bool check_(conditions need, const std::vector<Real>& boundaries,
                     const std::vector<double>& weights) {
    const auto ascends = [&](const Real& x) {
      return is_finite(x) && (&x == boundaries.data() || *(&x - 1) < x);
    };
    return need.that(boundaries.size() > 1 && weights.size() == weight_count_(boundaries),
                     "the number of weights", Linear ? "one a boundary" : "one an interval",
                     weights.size()) &&
           need.each("boundaries", boundaries, "finite and above the one before", ascends) &&
           check_weights(need, weights);
  }
  [[nodiscard]] interval support_() const {
    return {boundaries_.front(), boundaries_.back(), false, true};
  }

  /// A linear piece is the sum of a falling triangle (an even `part`) and a rising one (odd).
  template <class Engine>
  ZIGGURAT_INLINE Real draw_(Engine& engine) const {
    const std::size_t part = choice_(next_word(engine));
    const Real* const ends = &boundaries_[Linear ? part / 2 : part];
    const real u = next_unit(engine);
    const real x = Linear ? between(ends[1 - part % 2], ends[part % 2], sqrt(u))
                          : between(ends[0], ends[1], u);
    return round_inside<Real>(x, {ends[0], ends[1], false, true});
  }
  [[nodiscard]] piecewise_form<Real> form_() const { return {boundaries_, weights_}; }
  [[nodiscard]] auto quantile_() const { return form_(); }

 private:
  static std::size_t weight_count_(const std::vector<Real>& boundaries) {
    return boundaries.size() - (Linear ? 0 : 1);
  }

  [[nodiscard]] real half_width_(std::size_t k) const {
    return real{boundaries_[k + 1]} * 0.5 - real{boundaries_[k]} * 0.5;
  }

  template <class Function>
  void weigh_(Function& weight) {
    weights_.reserve(boundaries_.size());
    for (std::size_t k = 0; boundaries_.size() > 1 && k < weight_count_(boundaries_); ++k) {
      const real x = Linear ? boundaries_[k] : boundaries_[k] + half_width_(k);
      weights_.push_back(static_cast<double>(weight(round_to<Real>(value_of(x)))));
    }
    prepare_();
  }

  void prepare_() {
    if (boundaries_.size() < 2 && weights_.empty()) {
      boundaries_ = {0, 1};
      weights_.assign(weight_count_(boundaries_), 1);
    }
    check_(enforced, boundaries_, weights_);
    [[maybe_unused]] const auto triangle = [&](std::size_t part) {
      return weights_[(part + 1) / 2] * (real{boundaries_[part / 2 + 1]} - boundaries_[part / 2]);
    };
    // The width must not overflow, or a weight of 0 would make a NaN.
    [[maybe_unused]] const bool narrow = real{boundaries_.back()} - boundaries_.front() < 0x1p1023;
    if constexpr (!Linear) {
      choice_.take(weights_);
    } else if (!narrow || !choice_.take_few(2 * weights_.size() - 2, triangle)) {
      const normaliser share{weights_};
      std::vector<double> areas(2 * weights_.size() - 2);
      for (std::size_t part = 0; part < areas.size(); ++part) {
        // An area that underflows becomes the least positive double, unless its weight is 0.
        const real weight = share(weights_[(part + 1) / 2]);
        const real area = weight * half_width_(part / 2);
        areas[part] = value_of(area > 0 || weight == 0 ? area : real{0x1p-1074});
      }
      choice_.take(areas);
    }
  }

  std::vector<Real> boundaries_{};
  std::vector<double> weights_{};
  weighted_choice choice_{};
};

}  // namespace ziggurat::detail
