// A normal law, truncated to an interval.
//
//     f(x) is in proportion to exp(-(x - mean)^2 / (2 stddev^2)),    low <= x <= high
//
// Method: rejection from a normal, a uniform or an exponential proposal (Robert, 1995). The one
// chosen is accepted at least two times in five.
#pragma once

#include "../detail/engine/split_mix.hpp"
#include "../detail/law/distribution.hpp"
#include "../detail/law/standard_variates.hpp"
#include "../detail/math/elementary.hpp"

namespace ziggurat {
namespace detail {

// Robert's normal and exponential proposals. Distances are in standard deviations.

template <class Engine>
ZIGGURAT_INLINE real normal_between(Engine& engine, real nearer, real farther) {
  for (;;) {
    if (const real z = next_normal(engine); z >= nearer && z <= farther) {
      return z;
    }
  }
}

/// The best scale for the exponential proposal, where the mean is `nearer` outside the interval.
ZIGGURAT_INLINE real exponential_scale(real nearer) {
  return 2 / (nearer + (nearer < 0x1p30 ? sqrt(nearer * nearer + 4) : nearer));
}

/// Returns a distance from the nearer end.
template <class Engine>
ZIGGURAT_INLINE real normal_by_exponential(Engine& engine, real scale, real width) {
  for (;;) {
    const real t = next_exponential(engine) * scale;
    if (t <= width && next_exponential(engine) * 2 > (t - scale) * (t - scale)) {
      return t;
    }
  }
}

/// The word method: the law's own method on the side stream. For one infinite end and magnitudes
/// below 2^60, as in a probit model, a short way gives the same value without the law's checks and
/// guards.
struct by_truncated_normal : with_short_way {
  template <class Real>
  ZIGGURAT_INLINE static bool has_short_way(Real mean, Real stddev, Real low, Real high) {
    constexpr bits_t<Real> infinite = infinity_bits<Real>;
    const auto limit = bit_cast<bits_t<Real>>(Real{0x1p60});
    const auto least = bit_cast<bits_t<Real>>(Real{0x1p-60});
    return magnitude_bits(mean) < limit && bits_of(stddev) - least < limit - least &&
           (bits_of(high) == infinite
                ? magnitude_bits(low) < limit
                : bits_of(low) == (infinite | minus_zero_bits<Real>)&&magnitude_bits(high) < limit);
  }

  template <class Real>
  ZIGGURAT_INLINE static Real short_way(std::uint64_t word, Real mean, Real stddev, Real low,
                                        Real high) {
    constexpr double unbounded = 0x1p1020;
    word_stream stream{word};
    const bool has_high = bits_of(high) != infinity_bits<Real>;
    const real bound = has_high ? high : low;
    const real step = has_high && high < mean ? -stddev : stddev;
    const real gap = (bound - mean) / step;
    real x = 0;
    if (has_high && step > 0) {
      x = normal_between(stream, -unbounded, gap) * step + mean;
    } else if (gap <= 0) {
      x = normal_between(stream, gap, unbounded) * step + mean;
    } else {
      x = normal_by_exponential(stream, exponential_scale(gap), unbounded) * step + bound;
    }
    return round_inside<Real>(x, has_high ? interval{-no_bound, high} : interval{low, no_bound});
  }
};

template <class Real>
class truncated_normal_law : public law_base<Real> {
 public:
  explicit truncated_normal_law(Real mean = 0, Real stddev = 1,
                                Real low = -round_to<Real>(infinite()),
                                Real high = round_to<Real>(infinite()))
      : mean_{mean}, stddev_{stddev}, low_{low}, high_{high} {
    check_(enforced, mean, stddev, low, high);
    const bool mirrored = bounded_(high) < mean;
    step_ = mirrored ? -stddev : stddev;
    const Real start = mirrored ? high : low;
    const Real end = mirrored ? low : high;
    start_ = bounded_(start);
    near_ = steps_(mean, start);
    far_ = steps_(mean, end);
    width_ = steps_(start, end);
    if (near_ <= 0) {
      proposal_ = width_ < 2.5 ? proposal_kind_::uniform : proposal_kind_::normal;
    } else {
      scale_ = exponential_scale(near_);
      proposal_ = width_ < scale_ ? proposal_kind_::uniform : proposal_kind_::exponential;
    }
  }

  [[nodiscard]] Real mean() const { return mean_; }
  [[nodiscard]] Real stddev() const { return stddev_; }
  [[nodiscard]] Real low() const { return low_; }
  [[nodiscard]] Real high() const { return high_; }

 protected:
  static constexpr const char* name_ = "truncated_normal_distribution";
  using word_method_ = by_truncated_normal;

  [[nodiscard]] auto parameters_() const { return list_of(mean_, stddev_, low_, high_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real mean, Real stddev, Real low, Real high) {
    return need.finite("mean", mean) && need.positive("stddev", stddev) &&
           need.that(!is_nan(low), "low", "a number", low) &&
           need.that(!is_nan(high) && bounded_(low) < bounded_(high), "high", "above low", high);
  }
  [[nodiscard]] interval support_() const { return {bounded_(low_), bounded_(high_)}; }

  /// If the mean is outside the support, t is measured from the nearer end, to keep its digits.
  template <class Engine>
  ZIGGURAT_INLINE real draw_(Engine& engine) const {
    if (proposal_ == proposal_kind_::normal) {
      return stepped_(mean_, normal_between(engine, near_, far_));
    }
    if (proposal_ == proposal_kind_::exponential) {
      return stepped_(start_, normal_by_exponential(engine, scale_, width_));
    }
    for (;;) {
      const real u = next_unit(engine);
      const real t = u * width_;
      const real fall = near_ > 0 ? t * (near_ + t * 0.5) : (near_ + t) * (near_ + t) * 0.5;
      if (next_exponential(engine) > fall) {
        return between(start_, step_ > 0 ? support_().high : support_().low, u);
      }
    }
  }

  /// x is in standard deviations from the point of the support that is nearest the mean.
  [[nodiscard]] auto curve_() const {
    const interval ends = support_();
    const real origin = confine(mean_, ends);
    const auto deviations = [&](real from, real to) {
      return confine(value_of((to * 0.5 - from * 0.5) / stddev_ * 2), {-0x1p100, 0x1p100});
    };
    const real gap = deviations(mean_, origin);
    const double first = deviations(origin, ends.low);
    const double last = deviations(origin, ends.high);
    const bool fits = within(stddev_, 0x1p-900, 0x1p900) && within(gap, -0x1p60, 0x1p60) &&
                      real{last} - first > 0x1p-100;
    return on_interval(fits, first, last, origin, stddev_,
                       [=](real x) { return -x * (gap + x * 0.5); });
  }
  [[nodiscard]] by_truncated_normal_root quantile_() const {
    return {mean_, step_, start_, step_ > 0 ? bounded_(high_) : bounded_(low_),
            near_, far_,  width_};
  }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::normal},
            transform_kind::line,
            stddev_,
            mean_,
            1,
            0,
            {is_finite(low_), is_finite(high_)}};
  }

 private:
  Real mean_;
  Real stddev_;
  Real low_;
  Real high_;
  enum class proposal_kind_ : unsigned char { normal, uniform, exponential } proposal_{};
  real step_{};  ///< The stddev, negated to mirror a support that lies below the mean.
  real start_{};
  real near_{};
  real far_{};
  real width_{};
  real scale_{};

  static double bounded_(Real end) { return confine(end, whole_line); }

  /// from + steps * step_.
  [[nodiscard]] ZIGGURAT_INLINE real stepped_(real from, real steps) const {
    return shifted<real, real>(step_ > 0 ? steps : -steps, from, stddev_);
  }

  /// (to - from) / step_, with its magnitude capped at 2^1020. Either point may be infinite, and no
  /// operation overflows.
  [[nodiscard]] real steps_(Real from, Real to) const {
    const auto capped = [this](bool backwards) {
      return backwards == (step_ < 0) ? 0x1p1020 : -0x1p1020;
    };
    if (!is_finite(to) || !is_finite(from)) {
      return capped(is_finite(to) ? from > 0 : to < 0);
    }
    const real half = real{to} * 0.5 - real{from} * 0.5;
    if (stddev_ < 16 && abs(half) > real{stddev_} * 0x1p1019) {
      return capped(half < 0);
    }
    return abs(half) < 0x1p1022 ? (real{to} - from) / step_ : half / step_ * 2;
  }
};

}  // namespace detail

/// The mean and the stddev are those before truncation. Either end may be infinite.
template <class Real = double>
class truncated_normal_distribution
    : public detail::distribution_base<truncated_normal_distribution<Real>,
                                       detail::truncated_normal_law<detail::real_t<Real>>> {
 public:
  using truncated_normal_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
truncated_normal_distribution(First, Rest...)
    -> truncated_normal_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
