// The samplers' kernels, on words that an engine would take years to give.
#include <cstdint>
#include <ziggurat/sampler.hpp>

#include "support/catch.hpp"
#include "support/word_maps.hpp"

namespace detail = ziggurat::detail;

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
