// The vector kernels against the scalar sampler, on words that an engine would take years to give.
#include <cstdint>
#include <vector>
#include <ziggurat/ziggurat.hpp>

#include "support/catch.hpp"
#include "support/densities.hpp"
#include "support/simd_paths.hpp"

namespace detail = ziggurat::detail;
namespace simd = detail::simd;

namespace {

/// Checks `kernel(words, count, out)` with each edge of each slot at each place of a group.
template <class Z, class Kernel>
void check_edges(Kernel kernel) {
  constexpr std::uint64_t size = detail::slot_size<Z>;
  constexpr std::uint64_t sign = detail::sign_bit;
  constexpr std::size_t count = 2 * detail::group_size + 3;
  std::size_t wrong = 0;
  for (std::uint64_t slot = 0; slot < Z::slot_count; ++slot) {
    for (const std::uint64_t low : {0 * sign, sign - 1, sign, 2 * sign - 1, size - 1}) {
      const bool near_cap = slot + 2 > Z::cap;
      for (std::size_t place = near_cap ? 0 : count - 1; place < count; ++place) {
        // The neighbours are the highest word that hits, whose low bits must not carry upwards.
        std::vector<std::uint64_t> words(count, Z::cap * size - 1);
        words[place] = slot * size + low;
        std::vector<double> out(count);
        const std::size_t done = kernel(words.data(), count, out.data());
        wrong += done != (slot < Z::cap ? count : place);
        for (std::size_t i = 0; i < done; ++i) {
          wrong += out[i] != detail::layer_value<Z>(words[i]);
        }
      }
    }
  }
  CHECK(wrong == 0);
}

}  // namespace

TEMPLATE_TEST_CASE("a kernel stops at the first miss and agrees at every edge", "", normal_1024,
                   exponential_256) {
  using kernel = detail::layer_kernel<typename TestType::density, false>;
  on_every_path([] {
    check_edges<TestType>([](auto... given) {
      return simd::dispatch<kernel, simd::paths::up_to_256_bits>(given..., 0.0, 1.0);
    });
  });
}

TEMPLATE_TEST_CASE("the uniform kernel agrees next to 0 and 1", "", double, float) {
  std::vector<std::uint64_t> words;
  for (int bit = 0; bit < 64; ++bit) {
    for (const std::uint64_t word : {(1ULL << bit) - 1, 1ULL << bit, 3ULL << bit}) {
      words.insert(words.end(), {word, ~word});
    }
  }
  // Either side of each word where the rounding to a float changes, next to 1.
  for (std::uint64_t step = 1; step <= 8; ++step) {
    for (const std::uint64_t off : {0U, 1U, 4095U, 4096U, 4097U, 8192U}) {
      words.insert(words.end(), {0 - (step << 39) + off, 0 - (step << 39) - off});
    }
  }
  std::vector<TestType> expected;
  for (const std::uint64_t word : words) {
    expected.push_back(detail::uniform_of<TestType>(word));
    REQUIRE(expected.back() > 0);
    REQUIRE(expected.back() < 1);
  }
  on_every_path([&] {
    std::vector<TestType> out(words.size());
    simd::dispatch<detail::uniform_kernel, simd::paths::up_to_256_bits>(words.data(), words.size(),
                                                                        out.data());
    CHECK(out == expected);
  });
}
