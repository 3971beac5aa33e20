// A covariance's factor L, for which L L' is the covariance, and its product with a vector.
#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "../base/config.hpp"
#include "../law/parameters.hpp"
#include "../math/bits.hpp"
#include "../math/elementary.hpp"
#include "../simd/reals.hpp"

namespace ziggurat::detail {

struct covariance_factor {
  /// Columns are padded with zeros to a multiple of the widest vector.
  static constexpr std::size_t padding = 8;

  std::size_t stride = 0;
  std::size_t rank = 0;
  std::vector<double> columns{};

  /// Cholesky's method with pivoting (Higham, 1990), which stops at the rank. It works on the
  /// correlations, so that variables in different units count alike. An error as small as Real's
  /// rounding could leave is no fault.
  template <class Real>
  bool find(conditions need, const std::vector<Real>& covariance, std::size_t size) {
    const real rounding =
        real{std::numeric_limits<Real>::epsilon()} * (4 * static_cast<double>(size));
    const real tolerance = greater<real>(rounding, 0x1p-30);
    std::vector<real> deviations;
    std::vector<real> rest;
    if (!correlate(need, covariance, size, tolerance, deviations, rest)) {
      return false;
    }
    stride = (size + padding - 1) / padding * padding;
    for (std::vector<real> column(size); rank < size; ++rank) {
      std::size_t pivot = 0;
      for (std::size_t i = 0; i < size; ++i) {
        pivot = rest[i * (size + 1)] > rest[pivot * (size + 1)] ? i : pivot;
      }
      if (rest[pivot * (size + 1)] <= rounding) {
        break;
      }
      const real root = sqrt(rest[pivot * (size + 1)]);
      columns.resize((rank + 1) * stride);
      for (std::size_t i = 0; i < size; ++i) {
        // No entry of a true factor passes 1. The bound keeps a false one's from overflowing.
        column[i] = lesser<real>(greater<real>(rest[pivot * size + i] / root, -2), 2);
        columns[rank * stride + i] = value_of(column[i] * deviations[i]);
      }
      for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 0; j < size; ++j) {
          rest[i * size + j] -= column[i] * column[j];
        }
      }
    }
    return need.each("covariance", covariance, "part of a positive semi-definite matrix",
                     [&](const Real& entry) {
                       const auto at = static_cast<std::size_t>(&entry - covariance.data());
                       return abs(rest[at]) <= tolerance;
                     });
  }

 private:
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

/// Adds to each sum its row of some columns, times a vector. Every path adds in the same order.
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

}  // namespace ziggurat::detail
