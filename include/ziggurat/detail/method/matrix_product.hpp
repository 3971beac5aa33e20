// A matrix times a few vectors, with the same bits on every path. The multivariate normal law uses
// it to factorise its covariance, and to draw.
#pragma once

#include <cstddef>
#include <utility>

#include "../base/config.hpp"
#include "../math/arithmetic.hpp"
#include "../simd/dispatch.hpp"
#include "../simd/reals.hpp"

namespace ziggurat::detail {

/// A column-major matrix. `rows` is a multiple of `padding`, which is the widest vector's size.
struct matrix_view {
  static constexpr std::size_t padding = 8;

  const double* first;
  std::size_t stride;
  std::size_t rows;
  std::size_t columns;
};

/// How many vectors are best multiplied together. They share each load from the matrix, and their
/// sums just fit in the registers.
inline constexpr std::size_t vectors_abreast = 4;

/// sums[v] += matrix * vectors[v], for Count vectors. Each sum takes its terms in column order.
template <std::size_t Count>
struct product_kernel {
  template <class Isa>
  ZIGGURAT_INLINE static void run(matrix_view matrix, const double* const* vectors,
                                  double* const* sums) {
    // A few columns at a time, so that memory is read in long runs.
    constexpr std::size_t few = 32;
    for (std::size_t from = 0; from < matrix.columns; from += few) {
      const std::size_t to = lesser(from + few, matrix.columns);
      if constexpr (Isa::lanes > 1) {
        add_columns<simd::reals<Isa>>(matrix, from, to, vectors, sums,
                                      std::make_index_sequence<Count>{});
      } else {
        add_columns_singly(matrix, from, to, vectors, sums);
      }
    }
  }

 private:
  /// Each vector's sums are a variable of their own, since GCC would keep an array in memory.
  template <class Reals, std::size_t... V>
  ZIGGURAT_INLINE static void add_columns(matrix_view matrix, std::size_t from, std::size_t to,
                                          const double* const* vectors, double* const* sums,
                                          std::index_sequence<V...> /*all*/) {
    for (std::size_t i = 0; i < matrix.rows; i += Reals::size) {
      add_terms<Reals, V...>(matrix, i, from, to, vectors, sums, Reals::load(sums[V] + i)...);
    }
  }

  template <class Reals, std::size_t... V, class... Sums>
  ZIGGURAT_INLINE static void add_terms(matrix_view matrix, std::size_t row, std::size_t from,
                                        std::size_t to, const double* const* vectors,
                                        double* const* sums, Sums... own) {
    for (std::size_t j = from; j < to; ++j) {
      const Reals entries = Reals::load(matrix.first + j * matrix.stride + row);
      ((own = own + entries * vectors[V][j]), ...);
    }
    (own.store(sums[V] + row), ...);
  }

  static void add_columns_singly(matrix_view matrix, std::size_t from, std::size_t to,
                                 const double* const* vectors, double* const* sums) {
    for (std::size_t v = 0; v < Count; ++v) {
      for (std::size_t j = from; j < to; ++j) {
        for (std::size_t i = 0; i < matrix.rows; ++i) {
          sums[v][i] =
              add(sums[v][i], multiply(matrix.first[j * matrix.stride + i], vectors[v][j]));
        }
      }
    }
  }
};

template <std::size_t Count>
ZIGGURAT_NOINLINE void add_products(matrix_view matrix, const double* const* vectors,
                                    double* const* sums) {
  simd::dispatch<product_kernel<Count>, simd::paths::up_to_avx2>(matrix, vectors, sums);
}

}  // namespace ziggurat::detail
