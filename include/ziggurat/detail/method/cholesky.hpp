// The factor L of a covariance matrix L L', by Cholesky's method with pivoting (Higham, 1990), and
// its product with a vector. The multivariate normal law uses both.
#pragma once

#include <cstddef>
#include <type_traits>
#include <vector>

#include "../base/config.hpp"
#include "../base/on_demand.hpp"
#include "../law/parameters.hpp"
#include "../math/bits.hpp"
#include "../math/elementary.hpp"
#include "../simd/dispatch.hpp"
#include "../simd/reals.hpp"

namespace ziggurat::detail {

/// sums += columns * vector, for a column-major matrix. Every path adds in the same order.
struct product_kernel {
  template <class Isa>
  ZIGGURAT_INLINE static void run(const double* columns, std::size_t stride, const double* vector,
                                  std::size_t size, double* sums, std::size_t rows) {
    if constexpr (Isa::lanes > 1) {
      using reals = simd::reals<Isa>;
      for (std::size_t i = 0; i < rows; i += reals::size) {
        reals sum = reals::load(sums + i);
        for (std::size_t j = 0; j < size; ++j) {
          sum = sum + reals::load(columns + j * stride + i) * vector[j];
        }
        sum.store(sums + i);
      }
    } else {
      for (std::size_t j = 0; j < size; ++j) {
        for (std::size_t i = 0; i < rows; ++i) {
          sums[i] = add(sums[i], multiply(columns[j * stride + i], vector[j]));
        }
      }
    }
  }
};

/// Factorises the correlation matrix, so that units do not matter, and stops at its rank.
class covariance_factor {
 public:
  /// Columns are padded with zeros to a multiple of the widest vector.
  static constexpr std::size_t padding = 8;

  std::size_t stride = 0;
  std::size_t rank = 0;
  std::vector<double> columns{};

  /// A matrix of floats gets the factor of the same matrix in doubles. If there is none, it may
  /// have been singular before it was rounded, and a second attempt allows for that rounding.
  ///
  /// Text saved by an earlier release may hold floats that are off by up to 4 n epsilon, in n
  /// dimensions. So `saved` adds a last attempt with that tolerance.
  template <class Real>
  bool find(conditions need, const std::vector<Real>& covariance, std::size_t size, bool saved) {
    const real roundings = 4 * static_cast<double>(size);
    const limits of_doubles{roundings * 0x1p-52, greater<real>(roundings * 0x1p-52, 0x1p-30),
                            false};
    if constexpr (std::is_same_v<Real, float>) {
      const real most = roundings * 0x1p-23;
      return attempt(asked, covariance, size, of_doubles) ||
             attempt(need, covariance, size,
                     {lesser<real>(most, 0x1p-17), lesser<real>(most, 0x1p-14), true}) ||
             (saved && attempt(need, covariance, size, {most, most, false}));
    } else {
      return attempt(need, covariance, size, of_doubles);
    }
  }

 private:
  struct limits {
    real pivot;          ///< A residual variance up to this counts as 0.
    real tolerance;      ///< The error allowed in each correlation.
    bool watches_noise;  ///< Whether a variance up to twice the most negative one counts as 0 too.
  };

  template <class Real>
  bool attempt(conditions need, const std::vector<Real>& covariance, std::size_t size,
               limits most) {
    std::vector<real> deviations;
    std::vector<real> correlations;
    if (!correlate(need, covariance, size, most.tolerance, deviations, correlations)) {
      return false;
    }
    *this = {};
    stride = (size + padding - 1) / padding * padding;
    const std::vector<bool> pivoted = eliminate(correlations, size, most);
    std::vector<double> rest;
    for (std::size_t i = 0; i < size; ++i) {
      if (pivoted[i]) {
        continue;  // The factor gives this row, to within rounding.
      }
      rest_of_row(correlations, size, i, rest);
      for (std::size_t j = 0; j < size; ++j) {
        if (abs(real{rest[j]}) > most.tolerance) {
          return need.failed_at(i * size + j, "covariance",
                                "part of a positive semi-definite matrix",
                                covariance[i * size + j]);
        }
      }
    }
    for (std::size_t k = 0; k < rank; ++k) {
      for (std::size_t i = 0; i < size; ++i) {
        columns[k * stride + i] = value_of(columns[k * stride + i] * deviations[i]);
      }
    }
    return true;
  }

  /// Finds the columns of the correlations' factor. Returns which rows were pivots.
  template <class = on_demand>
  std::vector<bool> eliminate(const std::vector<real>& correlations, std::size_t size,
                              limits most) {
    std::vector<bool> pivoted(size);
    std::vector<real> variances;
    for (std::size_t i = 0; i < size; ++i) {
      variances.push_back(correlations[i * (size + 1)]);
    }
    for (std::vector<double> column; rank < size; ++rank) {
      std::size_t pivot = 0;
      real noise = 0;
      for (std::size_t i = 0; i < size; ++i) {
        pivot = variances[i] > variances[pivot] ? i : pivot;
        noise = greater(noise, -variances[i]);
      }
      if (variances[pivot] <= most.pivot || (most.watches_noise && variances[pivot] <= 2 * noise)) {
        break;
      }
      const real root = sqrt(variances[pivot]);
      rest_of_row(correlations, size, pivot, column);
      for (std::size_t i = 0; i < size; ++i) {
        // A valid factor's entries lie in [-1, 1]. The clamp stops an invalid one's overflowing.
        column[i] = value_of(lesser<real>(greater<real>(column[i] / root, -2), 2));
        variances[i] -= real{column[i]} * column[i];
      }
      columns.insert(columns.end(), column.begin(), column.end());
      pivoted[pivot] = true;
    }
    return pivoted;
  }

  /// The residual of a row of the correlations, after the columns found so far. Those are
  /// subtracted in order, a few at a time so that they stay in the cache.
  template <class = on_demand>
  void rest_of_row(const std::vector<real>& correlations, std::size_t size, std::size_t row,
                   std::vector<double>& rest) const {
    constexpr std::size_t few = 8;
    rest.assign(stride, 0);
    for (std::size_t j = 0; j < size; ++j) {
      rest[j] = value_of(correlations[row * size + j]);
    }
    for (std::size_t first = 0; first < rank; first += few) {
      const std::size_t count = lesser(few, rank - first);
      double weights[few];
      for (std::size_t k = 0; k < count; ++k) {
        weights[k] = value_of(-real{columns[(first + k) * stride + row]});
      }
      simd::dispatch<product_kernel, simd::paths::up_to_avx2>(
          &columns[first * stride], stride, &weights[0], count, rest.data(), stride);
    }
  }

  template <class Real>
  static bool correlate(conditions need, const std::vector<Real>& covariance, std::size_t size,
                        real tolerance, std::vector<real>& deviations,
                        std::vector<real>& correlations) {
    for (std::size_t i = 0; i < size; ++i) {
      deviations.push_back(sqrt(greater<real>(covariance[i * (size + 1)], 0)));
    }
    const auto scaled = [&](std::size_t i, std::size_t j) -> real {
      const real entry = covariance[i * size + j];
      const real most = deviations[i] * deviations[j];
      return entry == 0 ? 0 : (abs(entry) * 0.5 < most ? entry / most : -2);
    };
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t j = 0; j < size; ++j) {
        if (abs(scaled(i, j) - scaled(j, i)) > tolerance) {
          return need.failed_at(i * size + j, "covariance", "part of a symmetric matrix",
                                covariance[i * size + j]);
        }
        correlations.push_back((scaled(i, j) + scaled(j, i)) * 0.5);
      }
    }
    return true;
  }
};

}  // namespace ziggurat::detail
