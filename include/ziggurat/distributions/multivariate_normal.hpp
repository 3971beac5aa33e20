// The normal law in n dimensions, with covariance C.
//
//     f(x) = exp(-(x - mean)' C^-1 (x - mean) / 2) / sqrt((2 pi)^n det C)
//
// Method: the mean, plus Cholesky's factor of C times normal variates (Higham, 1990).
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <limits>
#include <utility>
#include <vector>

#include "../detail/engine/split_mix.hpp"
#include "../detail/law/standard_variates.hpp"
#include "../detail/law/vector_law.hpp"
#include "../detail/method/cholesky.hpp"
#include "../detail/method/weights.hpp"

namespace ziggurat {
namespace detail {

template <class Real>
class multivariate_normal_law : public vector_law<multivariate_normal_law<Real>, Real> {
 public:
  multivariate_normal_law() : multivariate_normal_law({0}, {1}) {}
  template <class Mean = std::initializer_list<Real>, class Matrix = std::initializer_list<Real>,
            class = if_range<Mean>>
  multivariate_normal_law(const Mean& mean, const Matrix& covariance)
      : mean_(vector_of<Real>(mean)), covariance_(flattened_(covariance)) {
    check_(enforced, mean_, covariance_);
    factor_.find(enforced, covariance_, mean_.size(), false);
  }

  [[nodiscard]] const std::vector<Real>& mean() const { return mean_; }
  [[nodiscard]] const std::vector<Real>& covariance() const { return covariance_; }
  [[nodiscard]] std::size_t dimension() const { return mean_.size(); }

 protected:
  friend typename multivariate_normal_law::vector_law;
  static constexpr const char* name_ = "multivariate_normal_distribution";

  [[nodiscard]] auto parameters_() const { return list_of(mean_, covariance_); }
  static bool check_(conditions need, const std::vector<Real>& mean,
                     const std::vector<Real>& covariance) {
    const auto finite = [](Real x) { return is_finite(x); };
    return need.that(!mean.empty(), "the size of mean", "positive", 0) &&
           need.that(covariance.size() == std::uint64_t{mean.size()} * mean.size(),
                     "the size of covariance", "the square of that of mean", covariance.size()) &&
           need.each("mean", mean, "finite", finite) &&
           need.each("covariance", covariance, "finite", finite);
  }
  /// Checking a covariance means factorising it, so saved parameters are adopted in the same step.
  bool take_(const std::vector<Real>& mean, const std::vector<Real>& covariance) {
    covariance_factor factor;
    if (!check_(asked, mean, covariance) || !factor.find(asked, covariance, mean.size(), true)) {
      return false;
    }
    mean_ = mean;
    covariance_ = covariance;
    factor_ = std::move(factor);
    return true;
  }
  [[nodiscard]] std::vector<Real> least_() const { return std::vector<Real>(dimension(), -most_); }
  [[nodiscard]] std::vector<Real> greatest_() const {
    return std::vector<Real>(dimension(), most_);
  }

  /// For Python's `check_valid`: takes any finite matrix, and draws from a covariance near it.
  /// Returns the greatest error in an entry, which is 0 only if all its correlations are valid.
  double take_any_(std::vector<Real> mean, std::vector<Real> covariance) {
    check_(enforced, mean, covariance);
    if (!factor_.find(asked, covariance, mean.size(), false)) {
      factor_.approximate(covariance, mean.size());
    }
    mean_ = std::move(mean);
    covariance_ = std::move(covariance);
    return factor_.error;
  }

  template <class Engine, class Put>
  void draw_each_(Engine& engine, Put put) const {
    draw_abreast_<1>(engine, [&](std::size_t /*place*/, Real x) { put(x); });
  }

  /// An array takes several draws at a time, which share the work of reading the factor.
  template <class Iterator, class Sentinel, class Engine>
  void fill_flat_(Iterator first, Sentinel last, Engine& engine) const {
    if constexpr (is_array_of<Iterator, Real>()) {
      const std::size_t step = vectors_abreast * dimension();
      std::size_t left = size_of(first, last);
      for (; left >= step && left % dimension() == 0; left -= step) {
        draw_abreast_<vectors_abreast>(
            engine, [out = &*first](std::size_t place, Real x) { out[place] = x; });
        first += static_cast<std::ptrdiff_t>(step);
      }
    }
    multivariate_normal_law::vector_law::fill_flat_(std::move(first), last, engine);
  }

 private:
  static constexpr Real most_ = (std::numeric_limits<Real>::max)();
  static constexpr std::size_t block_ = 256;

  /// Makes Count draws, and calls `put(place, x)` with each number and its place among them all.
  ///
  /// A draw must not allocate. So normal variates beyond the first block are not stored: they come
  /// from a side stream, which is replayed for each block of rows.
  template <std::size_t Count, class Engine, class Put>
  void draw_abreast_(Engine& engine, Put put) const {
    double first[Count][block_];
    double sums[Count][block_];
    std::uint64_t seeds[Count];
    for (std::size_t draw = 0; draw < Count; ++draw) {
      for (std::size_t j = 0; j < lesser(block_, factor_.rank); ++j) {
        first[draw][j] = value_of(next_normal(engine));
      }
      seeds[draw] = factor_.rank > block_ ? next_word(engine) : 0;
    }
    for (std::size_t row = 0; row < dimension(); row += block_) {
      multiply_rows_<Count>(row, first, seeds, sums);
      for (std::size_t draw = 0; draw < Count; ++draw) {
        for (std::size_t i = 0; i < lesser(block_, dimension() - row); ++i) {
          put(draw * dimension() + row + i,
              // NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): a kernel has written it.
              round_inside<Real>(real{mean_[row + i]} + sums[draw][i], whole_line));
        }
      }
    }
  }

  /// A block of the factor's rows, from `row` on, times each draw's normal variates.
  template <std::size_t Count>
  void multiply_rows_(std::size_t row, const double (*first)[block_], const std::uint64_t* seeds,
                      double (*sums)[block_]) const {
    const std::size_t rows = lesser(block_, factor_.stride - row);
    double later[Count][block_];
    const double* vectors[Count];
    double* own_sums[Count];
    split_mix side_streams[Count];
    for (std::size_t draw = 0; draw < Count; ++draw) {
      std::memset(sums[draw], 0, rows * sizeof sums[0][0]);
      own_sums[draw] = sums[draw];
      vectors[draw] = first[draw];
      side_streams[draw] = split_mix{seeds[draw]};
    }
    for (std::size_t column = 0; column < factor_.rank; column += block_) {
      const std::size_t size = lesser(block_, factor_.rank - column);
      for (std::size_t draw = 0; column > 0 && draw < Count; ++draw) {
        for (std::size_t j = 0; j < size; ++j) {
          later[draw][j] = value_of(next_normal(side_streams[draw]));
        }
        vectors[draw] = later[draw];
      }
      add_products<Count>(
          {&factor_.columns[column * factor_.stride + row], factor_.stride, rows, size}, vectors,
          own_sums);
    }
  }

  /// The entries row by row, from a flat range or a range of rows.
  template <class Matrix>
  [[nodiscard]] std::vector<Real> flattened_(const Matrix& matrix) const {
    if constexpr (std::is_arithmetic_v<std::decay_t<decltype(*std::begin(matrix))>>) {
      return vector_of<Real>(matrix);
    } else {
      std::vector<Real> entries;
      for (const auto& row : matrix) {
        const auto size = std::distance(std::begin(row), std::end(row));
        enforced.that(static_cast<std::size_t>(size) == mean_.size(),
                      "the size of a row of covariance", "that of mean", size);
        entries.insert(entries.end(), std::begin(row), std::end(row));
      }
      return entries;
    }
  }

  std::vector<Real> mean_;
  std::vector<Real> covariance_;
  covariance_factor factor_{};
};

}  // namespace detail

/// The covariance is given by rows, flat or as a range of ranges. It may be singular.
template <class Real = double>
class multivariate_normal_distribution
    : public detail::distribution_base<multivariate_normal_distribution<Real>,
                                       detail::multivariate_normal_law<detail::real_t<Real>>> {
 public:
  using multivariate_normal_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
multivariate_normal_distribution(First, Rest...)
    -> multivariate_normal_distribution<detail::deduced_t<First, detail::real_in<First>>>;
template <class Real, class Entry>
multivariate_normal_distribution(std::initializer_list<Real>, std::initializer_list<Entry>)
    -> multivariate_normal_distribution<detail::real_in<Real>>;

}  // namespace ziggurat
