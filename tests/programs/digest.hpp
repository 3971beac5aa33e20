#pragma once

#include <complex>
#include <cstdint>
#include <type_traits>
#include <vector>
#include <ziggurat/detail/math/arithmetic.hpp>

namespace {  // NOLINT(cert-dcl59-cpp,google-build-namespaces)

/// Most of the digests' time goes to building the tables of real laws, which runs no kernel. So
/// `kernels` leaves most of those out. It still runs every kernel.
enum class digest_scope { all, kernels };

/// Here and in the other digests, what is called for many laws is kept out of line. Or an optimiser
/// would join all of it into a few huge functions, which are slow to compile.
struct digest {
  std::uint64_t value = 0;

  template <class Int, class = std::enable_if_t<std::is_integral_v<Int>>>
  void add(Int word) {
    value = (value ^ static_cast<std::uint64_t>(word)) * 0x9e3779b97f4a7c15;
    value ^= value >> 32;
  }
  /// What is nearly subnormal counts as 0, since -ffast-math has the processor flush such numbers.
  void add(double x) {
    const auto bits = ziggurat::detail::bit_cast<std::uint64_t>(x);
    add(bits << 1 >> 53 < 64 ? 0 : bits);
  }
  void add(float x) { add(ziggurat::detail::bit_cast<std::uint32_t>(x)); }
  void add(std::complex<double> z) {
    add(z.real());
    add(z.imag());
  }
  template <class Value>
  ZIGGURAT_NOINLINE void add(const std::vector<Value>& values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      add(static_cast<Value>(values[i]));
    }
  }
};

}  // namespace
