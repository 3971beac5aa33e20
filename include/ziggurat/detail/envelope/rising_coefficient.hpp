// The change in log(Gamma(a + k) / k!) between two counts k. That factor is in the pmf of the
// gamma-Poisson, negative binomial and beta-binomial laws, which call this for their falls.
#pragma once

#include "../law/monotone_form.hpp"
#include "../math/special.hpp"

namespace ziggurat::detail {

/// The change over a step of j counts. It is a difference of the logarithms of two rising
/// factorials, either of j factors or of a - 1. The shorter pair loses fewer digits.
class coefficient_change {
 public:
  coefficient_change(real a, count_step step)
      : a_{a}, step_{step}, from_{static_cast<double>(step.from)}, j_{step.length()} {}

  [[nodiscard]] bool is_short() const { return abs(j_) < a_ - 1; }

  /// For a short step: the change, less j times the logarithm of (a + from) / (1 + from).
  [[nodiscard]] real bend() const { return log_rising(a_ + from_, j_) - log_rising(1 + from_, j_); }

  [[nodiscard]] real whole() const {
    if (is_short()) {
      return j_ * log1p((a_ - 1) / (1 + from_)) + bend();
    }
    return (a_ - 1) * step_.log_growth(1) + (rest_at(real{step_.to}) - rest_at(from_));
  }

 private:
  /// log(factor / (k + 1)^(a - 1)). The value at k = 0 is found from that at k = 1, since
  /// `log_rising` needs its arguments' sum to be at least 1.
  [[nodiscard]] real rest_at(real k) const {
    return k > 0 ? log_rising(k + 1, a_ - 1)
                 : log_rising(2, a_ - 1) + (a_ - 1) * ln2 - log_ratio(a_, 1);
  }

  real a_;
  count_step step_;
  real from_;
  real j_;
};

}  // namespace ziggurat::detail
