// The digests (see digests.hpp) of `xoshiro256pp`, and of `draw::` on it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <vector>
#include <ziggurat/draw.hpp>

#include "each_digests.hpp"

namespace {  // NOLINT(cert-dcl59-cpp,google-build-namespaces)

inline std::uint64_t small_engine() {
  using ziggurat::xoshiro256pp;
  std::seed_seq sequence{1, 2, 3};
  digest sum;
  for (xoshiro256pp engine : {xoshiro256pp{}, xoshiro256pp{UINT64_MAX, -1},
                              xoshiro256pp{1, 2, 3, 4}, xoshiro256pp{sequence}}) {
    for (int i = 0; i < 100; ++i) {
      sum.add(engine());
    }
    engine.discard(UINT64_MAX / 1000);
    sum.add(engine());
  }
  return sum.value;
}

/// The scalar filters' arithmetic differs between platforms, so this holds their counts to the
/// same.
inline std::uint64_t single_draws() {
  namespace draw = ziggurat::draw;
  const std::vector<double> means = octaves(-6, 12);
  const std::vector<double> ps = octaves(-6, 0, 1);
  ziggurat::xoshiro256pp engine{42, 7};
  digest sum;
  for (std::size_t i = 0; i + 100 < means.size(); ++i) {
    sum.add(draw::poisson<std::uint64_t>(engine, means[i]));
    sum.add(draw::binomial(engine, static_cast<std::uint64_t>(means[i]) + i % 50, ps[i]));
    sum.add(draw::truncated_normal(engine, ps[i], 0.5, 0.25));
  }
  for (std::ptrdiff_t length = 1; length < 300; ++length) {
    const std::vector<double> row(ps.begin() + length, ps.begin() + 2 * length);
    sum.add(draw::categorical(engine, row));
    sum.add(draw::log_categorical(engine, row));
  }
  return sum.value;
}

template <class Check>
void check_draw_digests(Check check) {
  check("xoshiro256pp", small_engine(), 0x12faefd089655c2d);
  check("single draws", single_draws(), 0x12d5567a90958cfe);
}

}  // namespace
