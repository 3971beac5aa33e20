// Philox, and skipping ahead in every engine.
#include <array>
#include <cstdint>
#include <random>
#include <vector>
#include <ziggurat/engines/philox.hpp>
#include <ziggurat/engines/xoshiro256pp.hpp>
#include <ziggurat/parallel.hpp>
#include <ziggurat/sampler.hpp>

#include "support/batches.hpp"
#include "support/catch.hpp"

using ziggurat::philox4x32;
using ziggurat::philox4x64;
using ziggurat::sfmt19937;
using ziggurat::xoshiro256pp_x8;

namespace {

template <class Engine>
std::vector<std::uint64_t> next_words(Engine engine, std::size_t count) {
  std::vector<std::uint64_t> words(count);
  std::generate(words.begin(), words.end(), engine);
  return words;
}

template <class Engine>
Engine skipped(Engine engine, std::uint64_t count) {
  engine.discard(count);
  return engine;
}

}  // namespace

TEST_CASE("Philox gives the known answers of the standard, cuRAND's seeding and NumPy") {
  using words = std::vector<std::uint64_t>;
  CHECK(next_words(philox4x32{}, 10'000).back() == 1955073260);
  CHECK(next_words(philox4x64{}, 10'000).back() == 3409172418970261260);
  CHECK(next_words(philox4x32{42, 7}, 3) == words{1743679276, 3847491788, 1820248629});
  CHECK(next_words(philox4x64{42, 7}, 1) == words{3445741954682755003});
  // numpy.random.Philox(key=[42, 7]).random_raw(2), which steps its counter first.
  CHECK(next_words(skipped(philox4x64{42, 7}, 4), 2) ==
        words{11979686004962671011U, 16323179865340250365U});
}

TEST_CASE("Philox is seeded as the standard says") {
  CHECK(philox4x32{0x500000003} == philox4x32{3, 0});
  CHECK(philox4x64{0x500000003} == philox4x64{0x500000003, 0});
  std::seed_seq sequence{1, 2, 3};
  std::array<std::uint32_t, 4> a{};
  sequence.generate(a.begin(), a.begin() + 2);
  CHECK(philox4x32{sequence} == philox4x32{a[0] + (std::uint64_t{a[1]} << 32), 0});
  sequence.generate(a.begin(), a.end());
  CHECK(philox4x64{sequence} ==
        philox4x64{a[0] + (std::uint64_t{a[1]} << 32), a[2] + (std::uint64_t{a[3]} << 32)});
  philox4x32 engine{42};
  engine();
  engine.set_counter({0, 7, 0, 5});
  CHECK(engine == skipped(philox4x32{42, 7}, 20));
}

TEMPLATE_TEST_CASE("the counter carries through every part, in calls, skips and fills", "",
                   philox4x32, philox4x64) {
  STATIC_REQUIRE(sizeof(TestType) <= 128);
  using Part = typename TestType::result_type;
  constexpr Part top = TestType::max();
  for (std::size_t full = 1; full <= 4; ++full) {
    std::array<Part, 4> before{1, 1, 1, top - 99};
    std::array<Part, 4> after{1, 1, 1, 0};
    for (std::size_t i = 1; i < full; ++i) {
      before[3 - i] = top;
      after[3 - i] = 0;
    }
    if (full < 4) {
      ++after[3 - full];
    }
    TestType start;
    TestType carried;
    start.set_counter(before);
    carried.set_counter(after);
    CHECK(skipped(start, 400) == carried);
    const std::vector<std::uint64_t> expected = next_words(start, 2000);
    CHECK(expected[400] == carried());
    on_every_path([&] {
      std::vector<std::uint64_t> words(2000);
      TestType{start}.generate_random(words);
      CHECK((words == expected));
    });
  }
}

TEMPLATE_TEST_CASE("a fill on Philox equals its calls", "", philox4x32, philox4x64) {
  check_batches<TestType>(ziggurat::normal_distribution<>{});
  check_batches<TestType>(ziggurat::sampler{ziggurat::normal_distribution<float>{}});
  for (std::uint64_t lead = 0; lead < 4; ++lead) {
    TestType filled = skipped(TestType{}, lead);
    TestType called = filled;
    std::vector<double> values(1000);
    ziggurat::fill(values, filled, ziggurat::uniform_distribution<>{});
    CHECK(std::all_of(values.begin(), values.end(),
                      [&](double x) { return x == ziggurat::uniform(called); }));
    CHECK(filled == called);
  }
}

TEMPLATE_TEST_CASE("a skip leaves the state that stepping would", "", sfmt19937, xoshiro256pp_x8,
                   ziggurat::xoshiro256pp, philox4x32, philox4x64) {
  // Long enough for the polynomials, and ending on either side of a block's border.
  constexpr std::uint64_t far = std::uint64_t{312} * 512 * 100;
  TestType stepped{5};
  for (std::uint64_t done = 0; done < far - 2; ++done) {
    stepped();
  }
  for (std::uint64_t count = far - 2; count < far + 3; ++count, stepped()) {
    on_every_path([&] {
      const TestType leapt = skipped(TestType{5}, count);
      CHECK(leapt == stepped);
      CHECK(next_words(leapt, 700) == next_words(stepped, 700));
    });
  }
  CHECK(skipped(skipped(TestType{5}, 77), far - 74) == stepped);
}

TEMPLATE_TEST_CASE("two skips equal their sum, near 2^64", "", sfmt19937, xoshiro256pp_x8,
                   ziggurat::xoshiro256pp, philox4x32, philox4x64) {
  constexpr std::uint64_t first = 0x9e3779b97f4a7c15;
  const TestType whole = skipped(TestType{5}, UINT64_MAX);
  CHECK(skipped(skipped(TestType{5}, first), UINT64_MAX - first) == whole);
  CHECK(skipped(TestType{5}, UINT64_MAX - 1) != whole);
}

TEMPLATE_TEST_CASE("parallel_fill skips into a chunk of any engine", "", philox4x32, philox4x64) {
  const ziggurat::sampler draw{ziggurat::normal_distribution<float>{}};
  std::vector<float> all(2000);
  std::vector<float> part(999);
  ziggurat::parallel_fill<TestType>(all, 42, draw);
  ziggurat::parallel_fill<TestType>(part, 42, draw, {1, 1001});
  CHECK(std::equal(part.rbegin(), part.rend(), all.rbegin()));
}
