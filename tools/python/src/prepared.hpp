// Fills an array from a distribution or a sampler, on any engine.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>

#include "stream.hpp"

namespace binding {

/// Doubles and integers come by each engine's own kernels.
template <class Source, class Value>
void fill_from(const Source& source, any_engine& engine, Value* out, std::size_t count) {
  std::visit([&](auto& own) { ziggurat::fill(out, out + count, own, source); }, engine);
}

/// Rounds doubles to floats as `fill` would, so that none lands on an open end of the support.
inline void fill_rounded(const std::function<void(double*, std::size_t)>& fill_doubles,
                         const ziggurat::detail::interval& support, float* out, std::size_t count) {
  const auto round = ziggurat::detail::guard_for<float*, double>(support);
  std::array<double, 2048> block;
  for (std::size_t done = 0; done < count; done += block.size()) {
    const std::size_t size = std::min(block.size(), count - done);
    fill_doubles(block.data(), size);
    std::transform(block.data(), block.data() + size, out + done, round);
  }
}

/// Floats go by way of doubles, so that a scalar law is not compiled again for them.
template <class Source>
void fill_from(const Source& source, any_engine& engine, float* out, std::size_t count) {
  fill_rounded([&](double* block, std::size_t size) { fill_from(source, engine, block, size); },
               ziggurat::detail::access::support(source), out, count);
}

/// A sampler of any law.
struct prepared {
  std::function<void(stream&, const array&)> fill;
};

}  // namespace binding
