// What every law promises alike: the standard's requirements, one stream, and saved text.
#include <fstream>
#include <list>
#include <string>
#include <vector>
#include <ziggurat/random.hpp>

#include "../../tools/quality/every_law.hpp"
#include "support/catch.hpp"
#include "support/saved_text.hpp"
#include "support/simd_paths.hpp"

namespace z = ziggurat;

namespace {

// Each check returns a bool, since a macro in so many instantiations would take long to compile.

template <class Law>
bool is_standard(const Law& law) {
  using param = typename Law::param_type;
  static_assert(std::is_same_v<typename param::distribution_type, Law>);
  static_assert(std::is_same_v<decltype(law.min()), typename Law::result_type>);
  Law other;
  const bool has_parameters = !std::is_same_v<Law, z::uniform_distribution<>>;
  bool good = (other != law) == has_parameters &&
              (other.param() != law.param()) == has_parameters && other.param() == param{};
  z::xoshiro256pp_x8 a;
  z::xoshiro256pp_x8 b;
  good = good && other(a, law.param()) == law(b) && other == Law{} && Law{law.param()} == law;
  other.param(law.param());
  other.reset();
  for (int i = 0; i < 1000; ++i) {
    const auto x = other(a);
    good = good && x == law(b);
    if constexpr (std::is_arithmetic_v<decltype(x)>) {
      good = good && law.min() <= x && x <= law.max();
    }
  }
  return good && other == law;
}

template <class Source>
bool is_one_stream(const Source& source) {
  z::xoshiro256pp_x8 filled;
  z::xoshiro256pp_x8 called;
  bool good = true;
  for (const std::size_t size : {0U, 1U, 7U, 8U, 17U, 255U, 256U, 257U, 3000U}) {
    std::vector<typename Source::result_type> values(size);
    z::fill(values, filled, source);
    for (std::size_t i = 0; i < size; ++i) {
      good = good && values[i] == source(called);
    }
  }
  return good && filled == called;
}

/// Its text restores it. Text that is cut, or has a word of all ones, changes nothing or restores
/// something that has that very text.
template <class Source>
bool is_saved(const Source& source) {
  const std::string text = text_of(source);
  Source restored;
  bool good = reads(text, restored) && restored == source;
  for (std::size_t size = 0; size < text.size(); size += 7) {
    good = good && !reads(text.substr(0, size), restored) && restored == source;
  }
  for (std::size_t at = text.rfind(" v1 ") + 4; at + 16 < text.size(); at += 17) {
    const std::string changed = std::string{text}.replace(at, 16, 16, 'f');
    Source other = source;
    const bool taken = reads(changed, other);
    good = good && text_of(other) == (taken ? changed : text);
  }
  return good;
}

}  // namespace

TEST_CASE("every law is a standard distribution, with one stream, that can be saved") {
  for_each_law([](const auto& law) {
    bool good = is_standard(law) && is_saved(law);
    on_every_path([&] { good = good && is_one_stream(law); });
    CAPTURE(text_of(law));
    CHECK(good);
  });
}

TEST_CASE("every sampler takes one word a value, with one stream, and can be saved") {
  for_each_scalar_law([](const auto& law) {
    const z::sampler draw{law};
    z::xoshiro256pp_x8 engine;
    z::xoshiro256pp_x8 skipped;
    for (int i = 0; i < 5000; ++i) {
      draw(engine);
    }
    skipped.discard(5000);
    bool good = engine == skipped && draw.distribution() == law && is_saved(draw);
    on_every_path([&] { good = good && is_one_stream(draw); });
    CAPTURE(text_of(law));
    CHECK(good);
  });
}

TEST_CASE("the laws' and samplers' text in format v1 still opens") {
  std::ifstream file{ZIGGURAT_FIXTURES "/v1/laws.txt"};
  const auto opens = [&](const auto& object) {
    std::string line;
    std::decay_t<decltype(object)> restored;
    return std::getline(file, line) && reads(line, restored) && restored == object &&
           text_of(object) == line;
  };
  const auto check_opens = [&](const auto& law) {
    CAPTURE(text_of(law));
    CHECK(opens(law));
  };
  for_each_frozen_scalar_law(check_opens);
  for_each_frozen_vector_law(check_opens);
  z::sampler halved{z::normal_distribution<float>{1, 2}};
  z::xoshiro256pp_x8 engine;
  CHECK(opens(halved));
  halved(engine);
  CHECK(opens(halved));
  CHECK(is_saved(halved));
  CHECK(opens(z::sampler{z::exponential_distribution<>{0.3}}));
  CHECK(opens(z::sampler{z::gamma_distribution<>{2.5, 0.3}}));
}

TEST_CASE("an absurd length in saved text is refused without taking memory") {
  z::discrete_distribution<> law{1, 2};
  for (const char* length : {"00000000ffffffff", "7fffffffffffffff"}) {
    CHECK(!reads(
        "ziggurat discrete_distribution<signed> v1 " + std::string{length} + " 3ff0000000000000 ;",
        law));
  }
  CHECK(law == z::discrete_distribution<>{2, 4});
}

TEST_CASE("a flat range takes draw after draw, or is refused untouched") {
  for_each_vector_law([](const auto& law) {
    z::xoshiro256pp_x8 filled;
    z::xoshiro256pp_x8 called;
    auto expected = law(called);
    const auto second = law(called);
    expected.insert(expected.end(), second.begin(), second.end());
    std::list<typename decltype(expected)::value_type> flat(expected.size());
    z::fill(flat, filled, law);
    CHECK(std::equal(flat.begin(), flat.end(), expected.begin()));
    expected.pop_back();
    CHECK_THROWS_AS(z::fill(expected, filled, law), std::invalid_argument);
    CHECK(filled == called);
  });
}

TEST_CASE("arguments are deduced as std deduces them") {
  const auto is = [](auto found, auto expected) {
    return std::is_same_v<decltype(found), decltype(expected)>;
  };
  const auto weight = [](double x) { return x; };
  const std::vector<float> three{1, 2, 3};
  const z::gamma_distribution gamma{2.F};
  CHECK(is(gamma, z::gamma_distribution<float>{}));
  CHECK(is(z::gamma_distribution{gamma}, gamma));
  CHECK(is(z::gamma_distribution{gamma.param()}, gamma));
  CHECK(is(z::gamma_distribution{}, z::gamma_distribution<double>{}));
  CHECK(is(z::uniform_int_distribution{1L, 6L}, z::uniform_int_distribution<long>{}));
  CHECK(is(z::binomial_distribution{5U, 0.1}, z::binomial_distribution<unsigned>{}));
  CHECK(is(z::poisson_distribution{4.0}, z::poisson_distribution<int>{}));
  CHECK(is(z::poisson_distribution{z::poisson_distribution<long>{}.param()},
           z::poisson_distribution<long>{}));
  CHECK(is(z::discrete_distribution({1, 2}), z::discrete_distribution<int>{}));
  CHECK(is(z::discrete_distribution(three.begin(), three.end()), z::discrete_distribution<int>{}));
  CHECK(is(z::piecewise_linear_distribution({0.F, 1.F}, weight),
           z::piecewise_linear_distribution<float>{}));
  CHECK(is(z::piecewise_constant_distribution(3, 0.F, 1.F, weight),
           z::piecewise_constant_distribution<float>{}));
  CHECK(is(z::dirichlet_distribution{three}, z::dirichlet_distribution<float>{}));
  CHECK(is(z::complex_normal_distribution{std::complex<float>{}},
           z::complex_normal_distribution<float>{}));
}
