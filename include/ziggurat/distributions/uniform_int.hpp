// The uniform law of the integers from a to b.
//
//     P(k) = 1 / (b - a + 1),    k = a, ..., b
//
// Method: the high half of a word's product with the count, with a rare rejection (Lemire, 2019).
#pragma once

#include <cstdint>
#include <limits>

#include "../detail/law/distribution.hpp"
#include "../detail/law/finite_form.hpp"
#include "../detail/law/standard_variates.hpp"

namespace ziggurat {
namespace detail {

template <class Int>
class uniform_int_law : public law_base<Int> {
 public:
  explicit uniform_int_law(Int a = 0, Int b = (std::numeric_limits<Int>::max)()) : a_{a}, b_{b} {
    check_(enforced, a, b);
  }

  [[nodiscard]] Int a() const { return a_; }
  [[nodiscard]] Int b() const { return b_; }

 protected:
  static constexpr const char* name_ = "uniform_int_distribution";
  using word_method_ = by_side_stream;
  static constexpr const char* integer_names_[] = {"a", "b"};

  [[nodiscard]] auto parameters_() const { return list_of(a_, b_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Int a, Int b) {
    return need.that(a <= b, "b", "at least a", b);
  }
  [[nodiscard]] Int least_() const { return a_; }
  [[nodiscard]] Int greatest_() const { return b_; }

  template <class Engine>
  ZIGGURAT_INLINE Int draw_(Engine& engine) const {
    // The arithmetic is modulo 2^64, so a count of 0 means all 2^64 values.
    const auto first = static_cast<std::uint64_t>(a_);
    const std::uint64_t count = static_cast<std::uint64_t>(b_) - first + 1;
    const std::uint64_t value =
        first + (count == 0 ? next_word(engine) : next_below(engine, count));
    return static_cast<Int>(value);
  }
  [[nodiscard]] integer_range<Int> form_() const { return {a_, b_}; }
  [[nodiscard]] auto quantile_() const { return form_(); }

 private:
  Int a_;
  Int b_;
};

}  // namespace detail

/// Stands in for std::uniform_int_distribution.
template <class Int = int>
class uniform_int_distribution
    : public detail::distribution_base<uniform_int_distribution<Int>,
                                       detail::uniform_int_law<detail::integer_t<Int>>> {
 public:
  using uniform_int_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
uniform_int_distribution(First, Rest...) -> uniform_int_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
