// Fills an array from a distribution or a sampler, on any engine.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <variant>

#include "array.hpp"
#include "stream.hpp"

namespace binding {

/// Doubles and integers come by each engine's own kernels.
template <class Source, class Value>
void fill_from(const Source& source, any_engine& engine, span<Value> out) {
  std::visit([&](auto& own) { ziggurat::fill(out, own, source); }, engine);
}

/// Rounds doubles to floats as `fill` would, so that none lands on an open end of the support.
inline void fill_rounded(callback<span<double>> fill_doubles,
                         const ziggurat::detail::interval& support, span<float> out) {
  const auto round = ziggurat::detail::guard_for<float*, double>(support);
  std::array<double, 2048> block;
  for (std::size_t done = 0; done < out.count; done += block.size()) {
    const std::size_t size = std::min(block.size(), out.count - done);
    fill_doubles({block.data(), size});
    std::transform(block.data(), block.data() + size, out.first + done, round);
  }
}

/// Floats go by way of doubles, so that a scalar law is not compiled again for them.
template <class Source>
void fill_from(const Source& source, any_engine& engine, span<float> out) {
  fill_rounded([&](span<double> block) { fill_from(source, engine, block); },
               ziggurat::detail::access::support(source), out);
}

/// A sampler of any law.
struct prepared {
  std::function<void(stream&, const array&)> fill;
};

}  // namespace binding
