// Bernoulli's law: true with chance p, and false with chance 1 - p.
//
// Method: 62 bits of a word are compared with p, which is thus kept to a multiple of 2^-62.
#pragma once

#include <cstdint>

#include "../detail/law/distribution.hpp"

namespace ziggurat {
namespace detail {

class bernoulli_law : public law_base<bool> {
 public:
  explicit bernoulli_law(double p = 0.5) : p_{p} {
    check_(enforced, p);
    threshold_ = static_cast<std::int64_t>(multiply(p, 0x1p62));
  }

  [[nodiscard]] double p() const { return p_; }

 protected:
  static constexpr const char* name_ = "bernoulli_distribution";
  using word_method_ = by_bernoulli_quantile;

  [[nodiscard]] auto parameters_() const { return list_of(p_); }
  ZIGGURAT_INLINE static bool check_(conditions need, double p) { return need.probability("p", p); }
  static bool least_() { return false; }
  static bool greatest_() { return true; }

  template <class Engine>
  ZIGGURAT_INLINE bool draw_(Engine& engine) const {
    return static_cast<std::int64_t>(next_word(engine) >> 2) < threshold_;
  }
  static by_word_quantile quantile_() { return {}; }

 private:
  double p_;
  std::int64_t threshold_ = 0;
};

}  // namespace detail

/// Stands in for std::bernoulli_distribution.
class bernoulli_distribution
    : public detail::distribution_base<bernoulli_distribution, detail::bernoulli_law> {
 public:
  using distribution_base::distribution_base;
};

}  // namespace ziggurat
