// The multivariate hypergeometric law: how many items of each kind are among those drawn, without
// replacement.
//
//     P(k) = product of C(counts_i, k_i) / C(sum of counts_i, draws),    sum of k_i = draws
//
// Method: each count is a hypergeometric variate of the draws and the items that are left.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <vector>

#include "../detail/law/vector_law.hpp"
#include "../detail/method/hypergeometric.hpp"
#include "../detail/method/weights.hpp"

namespace ziggurat {
namespace detail {

template <class Int>
class multivariate_hypergeometric_law
    : public vector_law<multivariate_hypergeometric_law<Int>, Int> {
 public:
  multivariate_hypergeometric_law() : multivariate_hypergeometric_law(1, {1, 1}) {}
  template <class Range = std::initializer_list<Int>, class = if_range<Range>>
  multivariate_hypergeometric_law(Int draws, const Range& counts) : draws_{draws} {
    for (const auto count : counts) {
      if (!is_value_of<Int>(count)) {
        enforced.failed_at(counts_.size(), "counts", "a whole number that the result type holds",
                           count);
      }
      counts_.push_back(static_cast<Int>(count));
      size_ += static_cast<std::uint64_t>(counts_.back());
    }
    check_(enforced, draws, counts_);
  }

  [[nodiscard]] Int draws() const { return draws_; }
  [[nodiscard]] const std::vector<Int>& counts() const { return counts_; }
  [[nodiscard]] std::size_t dimension() const { return counts_.size(); }

 protected:
  friend typename multivariate_hypergeometric_law::vector_law;
  static constexpr const char* name_ = "multivariate_hypergeometric_distribution";

  [[nodiscard]] auto parameters_() const { return list_of(draws_, counts_); }
  static bool check_(conditions need, Int draws, const std::vector<Int>& counts) {
    std::uint64_t size = 0;
    const auto good = [&](Int count) {
      size += static_cast<std::uint64_t>(count);
      return asked.count("", count) && size >= static_cast<std::uint64_t>(count);
    };
    return need.count("draws", draws) &&
           need.that(!counts.empty(), "the number of counts", "positive", 0) &&
           need.each("counts", counts, "0 or more, with a sum below 2^64", good) &&
           need.that(static_cast<std::uint64_t>(draws) <= size, "draws",
                     "at most the sum of the counts", draws);
  }
  [[nodiscard]] std::vector<Int> least_() const { return std::vector<Int>(dimension(), 0); }
  [[nodiscard]] std::vector<Int> greatest_() const { return counts_; }

  template <class Engine, class Put>
  void draw_each_(Engine& engine, Put put) const {
    auto left = static_cast<std::uint64_t>(draws_);
    std::uint64_t later = size_;
    for (const Int count : counts_) {
      const auto items = static_cast<std::uint64_t>(count);
      later -= items;
      const std::uint64_t own =
          left > 0 && later > 0 ? hypergeometric_method{items, later, left}(engine) : left;
      put(static_cast<Int>(own));
      left -= own;
    }
  }

 private:
  Int draws_;
  std::vector<Int> counts_{};
  std::uint64_t size_ = 0;
};

}  // namespace detail

/// How many items of each kind are among `draws` that are taken without replacement.
template <class Int = int>
class multivariate_hypergeometric_distribution
    : public detail::distribution_base<
          multivariate_hypergeometric_distribution<Int>,
          detail::multivariate_hypergeometric_law<detail::integer_t<Int>>> {
 public:
  using multivariate_hypergeometric_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
multivariate_hypergeometric_distribution(First, Rest...)
    -> multivariate_hypergeometric_distribution<detail::deduced_t<First>>;
template <class Int, class Count>
multivariate_hypergeometric_distribution(Int, std::initializer_list<Count>)
    -> multivariate_hypergeometric_distribution<Int>;

}  // namespace ziggurat
