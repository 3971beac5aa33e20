#pragma once

#include <complex>
#include <cstdint>
#include <type_traits>
#include <vector>
#include <ziggurat/detail/math/arithmetic.hpp>
#include <ziggurat/engines/xoshiro256pp_x8.hpp>

namespace {  // NOLINT(cert-dcl59-cpp,google-build-namespaces)

/// Most of the digests' time goes to building the tables of real laws, which runs no kernel. So
/// `kernels` leaves out most of those, and the long runs of single calls. It still runs every
/// kernel.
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

/// A fresh engine, and room for its values. Hundreds of functions need the two, so they are made
/// and freed out of line.
template <class Value, class Engine = ziggurat::xoshiro256pp_x8>
struct fresh_run {
  Engine engine{42, 7};
  std::vector<Value> values;

  ZIGGURAT_NOINLINE explicit fresh_run(std::size_t size) : values(size) {}
  ZIGGURAT_NOINLINE ~fresh_run() = default;
};

template <class Source, class Engine>
ZIGGURAT_NOINLINE void add_calls(digest& sum, Source& source, Engine& engine, std::size_t count) {
  for (; count > 0; --count) {
    sum.add(source(engine));
  }
}

template <class Source>
void add_calls(digest& sum, const Source& source, std::size_t count = 1000) {
  fresh_run<double> run{0};
  add_calls(sum, source, run.engine, count);
}

}  // namespace
