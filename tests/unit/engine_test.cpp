#include <algorithm>
#include <array>
#include <cstdint>
#include <list>
#include <random>
#include <set>
#include <stdexcept>
#include <type_traits>
#include <vector>
#include <ziggurat/engines/philox.hpp>
#include <ziggurat/engines/xoshiro256pp.hpp>
#include <ziggurat/ziggurat.hpp>

#include "support/catch.hpp"
#include "support/simd_paths.hpp"

using ziggurat::sfmt19937;
using ziggurat::xoshiro256pp_x8;

namespace {

using words = std::vector<std::uint64_t>;

template <class Engine>
words first_words(const Engine& start, std::size_t count) {
  Engine engine = start;
  words all(count);
  std::generate(all.begin(), all.end(), [&] { return engine(); });
  return all;
}

sfmt19937 keyed(const std::vector<std::uint32_t>& key) {
  return sfmt19937::from_key(key.data(), key.size());
}

struct zero_sequence {
  template <class Iterator>
  void generate(Iterator first, Iterator last) {
    std::fill(first, last, 0U);
  }
};

}  // namespace

TEST_CASE("sfmt19937 gives its authors' check output") {
  on_every_path([] {
    const auto picked = [](const sfmt19937& engine) {
      const words all = first_words(engine, 1000);
      return words{all[0], all[1], all[312], all[999]};
    };
    CHECK(picked(sfmt19937{4321}) == words{16924766246869039260U, 8201438687333352714U,
                                           1246940717230386603U, 12954017801239007622U});
    CHECK(picked(keyed({5, 4, 3, 2, 1})) == words{2100341266307895239U, 8344256300489757943U,
                                                  14987366598022458284U, 13356980519185762498U});
  });
}

TEST_CASE("sfmt19937 takes large seeds and streams as keys") {
  CHECK(sfmt19937{0x500000007} == keyed({7, 5}));
  CHECK(sfmt19937{0x500000007} != sfmt19937{7});
  CHECK(sfmt19937{0x200000001, 0x400000003} == keyed({1, 2, 3, 4}));
  CHECK(sfmt19937::from_key(nullptr, 0) == keyed({}));
  CHECK_THROWS_AS(sfmt19937::from_key(nullptr, 1), std::invalid_argument);

  std::vector<std::uint32_t> key(2000);
  const sfmt19937 before = keyed(key);
  key.back() = 1;
  CHECK(keyed(key) != before);
}

TEST_CASE("xoshiro256pp_x8 gives the known answers of Apache Commons RNG") {
  on_every_path([] {
    const words all =
        first_words(xoshiro256pp_x8::from_state({0x012de1babb3c4104, 0xa5a818b8fc5aa503,
                                                 0xb124ea2b701f4993, 0x18e0374933d8c782}),
                    16);
    CHECK(words{all[0], all[8]} == words{0x83256c3efe494810, 0xb6a32c7a2f427e87});
    CHECK(words{all[1], all[9]} == words{0x097817815ff7650e, 0xe3a4a1ba31fe551c});
  });
}

TEST_CASE("lane k of xoshiro256pp_x8 is the published generator after k jumps") {
  static constexpr std::uint64_t published_jump[] = {0x180ec6d33cfd0aba, 0xd5a61266f0c9392c,
                                                     0xa9582618e03fc9aa, 0x39abdc4529b1661c};
  on_every_path([] {
    std::array<std::uint64_t, 4> start{1, 2, 3, 4};
    const words all = first_words(xoshiro256pp_x8::from_state(start), 4000);
    const auto rotate = [](std::uint64_t x, int bits) { return (x << bits) | (x >> (64 - bits)); };
    words expected(all.size());
    for (std::size_t lane = 0; lane < 8; ++lane) {
      auto s = start;
      for (std::size_t i = lane; i < all.size(); i += 8) {
        const auto [a, b, c, d] = s;
        expected[i] = rotate(a + d, 23) + a;
        s = {a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 17), rotate(b ^ d, 45)};
      }
      s = std::exchange(start, {});
      for (std::size_t bit = 0; bit < 256; ++bit) {
        for (std::size_t part = 0; part < 4; ++part) {
          start[part] ^= (published_jump[bit / 64] >> bit % 64) % 2 * s[part];
        }
        ziggurat::detail::xoshiro_seeding::step(s);
      }
    }
    CHECK((all == expected));
  });
}

TEST_CASE("no two seeds and streams of xoshiro256pp_x8 share a word of state") {
  std::set<std::uint64_t> seen;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    for (std::uint64_t stream = 0; stream < 100; ++stream) {
      const auto state = ziggurat::detail::xoshiro_seeding::from_pair(seed, stream);
      seen.insert(state.begin(), state.end());
    }
  }
  CHECK(seen.size() == 40'000);
  CHECK(xoshiro256pp_x8{9} == xoshiro256pp_x8{9, 0});
  CHECK_THROWS_AS(xoshiro256pp_x8::from_state({}), std::invalid_argument);
}

TEMPLATE_TEST_CASE("an engine meets the standard's requirements", "", sfmt19937, xoshiro256pp_x8,
                   ziggurat::xoshiro256pp, ziggurat::philox4x32, ziggurat::philox4x64) {
  using Engine = TestType;
  STATIC_REQUIRE(std::is_same_v<typename Engine::result_type, std::uint64_t> !=
                 std::is_same_v<Engine, ziggurat::philox4x32>);
  STATIC_REQUIRE(Engine::min() == 0);
  STATIC_REQUIRE(Engine::max() == std::numeric_limits<typename Engine::result_type>::max());
  STATIC_REQUIRE(!std::is_convertible_v<int, Engine>);
  STATIC_REQUIRE(std::is_trivially_copyable_v<Engine>);

  Engine engine;
  CHECK(engine == Engine{Engine::default_seed});
  Engine copy(engine);  // Not const, so a careless template would take it for a seed sequence.
  CHECK(copy() == engine());
  engine();
  CHECK(copy != engine);

  unsigned lvalue = 42;
  engine.seed(lvalue);
  CHECK(engine == Engine(lvalue));
  engine.seed(42, 7);
  CHECK(engine == Engine{42, 7});
  engine.seed();
  CHECK(engine == Engine{});

  std::seed_seq sequence{1, 2, 3};
  std::seed_seq other{1, 2, 4};
  engine.seed(sequence);
  CHECK(engine == Engine{sequence});
  CHECK(engine != Engine{other});
  zero_sequence zeros;
  CHECK(first_words(Engine{zeros}, 100) != words(100));

  std::discard_block_engine<Engine, 3, 2> adaptor{42};
  adaptor.discard(2);
  CHECK(adaptor() == first_words(Engine{42}, 4)[3]);
  CHECK(Engine::from_entropy() != Engine::from_entropy());
}

TEMPLATE_TEST_CASE("discard and generate_random equal repeated calls", "", sfmt19937,
                   xoshiro256pp_x8, ziggurat::xoshiro256pp, ziggurat::philox4x32,
                   ziggurat::philox4x64) {
  TestType called{5};
  TestType skipped = called;
  TestType bulk = called;
  for (const std::size_t count : {0U, 1U, 311U, 0U, 200U, 312U, 512U, 7U, 5000U}) {
    const words expected = first_words(called, count);
    for (std::size_t i = 0; i < count; ++i) {
      called();
    }
    skipped.discard(count);
    std::list<std::uint64_t> linked(count);
    TestType{bulk}.generate_random(linked);
    words got(count);
    bulk.generate_random(got);
    CAPTURE(count);
    CHECK(got == expected);
    CHECK(words(linked.begin(), linked.end()) == expected);
    CHECK(skipped == called);
    CHECK(bulk == called);
  }
}
