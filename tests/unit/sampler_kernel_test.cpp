// The samplers' kernels, on words that an engine would take years to give.
#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>
#include <ziggurat/sampler.hpp>

#include "support/catch.hpp"
#include "support/word_maps.hpp"

namespace detail = ziggurat::detail;

struct emulated_three_way : detail::simd::portable {
  static constexpr bool three_way = true;
  static void xor_both(wide_word& value, wide_word a, wide_word b) { value = value ^ a ^ b; }
};

TEMPLATE_TEST_CASE("every path gives the scalar value at every edge of every slot", "", double,
                   float) {
  check_kernels(detail::layer_map<detail::normal_ziggurat, TestType, false>{0, 1});
  check_kernels(detail::layer_map<detail::exponential_ziggurat, TestType>{3, 7});
  check_kernels(detail::uniform_map<TestType>{});
}

TEST_CASE("positions are symmetric, and never 0 or 1") {
  CHECK(detail::position<double, false>::of(0) == 0x1p-53);
  CHECK(detail::position<double, false>::of(UINT64_MAX) == 1 - 0x1p-53);
  CHECK(detail::position<double, true>::of(0) == -1 + 0x1p-51);
  CHECK(detail::position<double, true>::of(std::uint64_t{1} << 51) == 0x1p-51);
  CHECK(detail::position<double, true>::of(UINT64_MAX) == 1 - 0x1p-51);
  CHECK(detail::position<float, false>::of(0) == 0x1p-22F);
  CHECK(detail::position<float, false>::of(UINT32_MAX) == 1 - 0x1p-22F);
  CHECK(detail::position<float, true>::of(0) == -1 + 0x1p-21F);
  CHECK(detail::position<float, true>::of(1U << 20) == 0x1p-21F);
  CHECK(detail::position<float, true>::of(UINT32_MAX) == 1 - 0x1p-21F);
  CHECK(detail::uniform_map<float>{}(0xffffffff00000000, 0) == 0x1p-24F);
  CHECK(detail::uniform_map<float>{}(0xffffffff00000000, 1) == 1 - 0x1p-24F);
  CHECK(detail::uniform_map<double>{}(0, 0) == 0x1p-53);
  CHECK(detail::uniform_map<double>{}(UINT64_MAX, 0) == 1 - 0x1p-53);
}

TEST_CASE("the 512-bit kernel makes and maps xoshiro's blocks in one loop") {
  using map = detail::layer_map<detail::normal_ziggurat, double, false>;
  const map normal{0, 1};
  ziggurat::xoshiro256pp_x8 fused{5};
  ziggurat::xoshiro256pp_x8 called{5};
  std::vector<double> out(512);
  int wrong = 0;
  for (int block = 0; block < 50; ++block) {
    detail::miss_queue<map> misses{normal};
    detail::map_kernel::run<emulated_wide>(detail::block_reader{fused}.take_block(), &misses,
                                           out.data());
    misses.settle();
    for (const double x : out) {
      wrong += x != normal(called(), 0);
    }
  }
  CHECK(wrong == 0);
  CHECK(fused == called);
}

TEST_CASE("SFMT's steps with three-way logic give the same block") {
  std::array<std::uint64_t, detail::sfmt_kernel::size> plain{};
  std::generate(plain.begin(), plain.end(), ziggurat::xoshiro256pp_x8{5});
  auto joined = plain;
  detail::block_kernel::run<detail::simd::portable>(detail::sfmt_kernel{plain.data()});
  detail::block_kernel::run<emulated_three_way>(detail::sfmt_kernel{joined.data()});
  CHECK((joined == plain));
}
