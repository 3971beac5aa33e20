// `each`, `variate` and `keyed`, as a user calls them, and `quantile` on their kernels.
#include <array>
#include <cfloat>
#include <cmath>
#include <cstdint>
#include <deque>
#include <list>
#include <numeric>
#include <random>
#include <sstream>
#include <valarray>
#include <vector>
#include <ziggurat/each.hpp>
#include <ziggurat/parallel.hpp>
#include <ziggurat/quantile.hpp>

#include "../../tools/quality/every_law.hpp"
#include "support/catch.hpp"
#include "support/refusal.hpp"
#include "support/rounding.hpp"
#include "support/simd_paths.hpp"

namespace z = ziggurat;

namespace {

using reals = std::vector<double>;
using ints = std::vector<int>;
using poisson = z::poisson_distribution<>;
using binomial = z::binomial_distribution<>;
using gamma_law = z::gamma_distribution<>;
using xoshiro = z::xoshiro256pp_x8;

reals spread(std::size_t size, double low, double high) {
  xoshiro engine{size};
  reals values(size);
  for (double& x : values) {
    x = low * std::pow(high / low, z::uniform(engine));
  }
  return values;
}

template <class Value>
bool same(Value a, Value b) {
  if constexpr (std::is_floating_point_v<Value>) {
    return z::detail::bits_of(a) == z::detail::bits_of(b) && std::isfinite(a);
  } else {
    return a == b;
  }
}

/// Whether `each` writes `variate` of each element, and takes one word for each, on every path.
template <class Law, class Engine = xoshiro, class... Ranges>
bool equals_variate(std::size_t size, const Ranges&... ranges) {
  using Value = typename Law::result_type;
  Engine called{7};
  std::vector<Value> expected;
  expected.reserve(size);
  for (std::size_t i = 0; i < size; ++i) {
    expected.push_back(z::variate(Law(ranges[i]...), z::detail::next_word(called)));
  }
  bool good = true;
  on_every_path([&] {
    Engine filled{7};
    std::vector<Value> found(size);
    z::fill(found, filled, z::each<Law>(ranges...));
    good = good && filled == called &&
           std::equal(found.begin(), found.end(), expected.begin(), same<Value>);
  });
  return good;
}

/// The same for `quantile`, with u across the middle, in both tails and at both ends.
template <class Law, class... Ranges>
bool equals_quantile(std::size_t size, const Ranges&... ranges) {
  using Value = typename Law::result_type;
  xoshiro engine{7};
  reals us;
  std::vector<Value> expected;
  expected.reserve(size);
  for (std::size_t i = 0; i < size; ++i) {
    const double u = z::uniform(engine);
    const double kinds[] = {u, std::pow(u, 40), 1 - std::pow(u, 20), std::round(u * 8) / 8};
    us.push_back(kinds[i % 8 < 4 ? 0 : i % 4]);
    expected.push_back(z::quantile(Law(ranges[i]...), us[i]));
  }
  bool good = true;
  on_every_path([&] {
    std::vector<Value> found(size);
    z::quantile(found, z::each<Law>(ranges...), us);
    good = good && std::equal(found.begin(), found.end(), expected.begin(), same<Value>);
  });
  return good;
}

/// Near a listed parameter, or if `extreme` now and then any value that the type has.
template <class Parameter>
Parameter varied(Parameter listed, bool extreme, xoshiro& engine) {
  using limits = std::numeric_limits<Parameter>;
  const double u = z::uniform(engine);
  if (extreme && engine() % 2 == 0) {
    const Parameter ends[] = {0,
                              1,
                              limits::denorm_min(),
                              limits::min(),
                              limits::max(),
                              limits::lowest(),
                              Parameter(1 - limits::epsilon())};
    return engine() % 2 == 0 ? ends[engine() % 7]
                             : static_cast<Parameter>(
                                   std::pow(static_cast<double>(limits::max()) * 0.99, 2 * u - 1));
  }
  return static_cast<Parameter>(static_cast<double>(listed) * std::pow(30, 2 * u - 1));
}

template <class Law, class... Parameters>
bool equals_variate_near(std::size_t size, bool extreme, Parameters... listed) {
  xoshiro engine{1};
  return [&](auto... ranges) {
    std::size_t count = 0;
    const auto take = [&](auto... own) {
      if constexpr (std::is_same_v<Law, z::polya_gamma_distribution<>>) {
        if (std::get<0>(std::make_tuple(own...)) > 100) {  // Its time grows with b.
          return;
        }
      }
      if (z::detail::access::check<Law>(z::detail::asked, own...)) {
        (ranges.push_back(own), ...);
        ++count;
      }
    };
    // NOLINTNEXTLINE(bugprone-infinite-loop): `take` counts.
    while (count < size) {
      take(varied(listed, extreme, engine)...);
    }
    if constexpr (z::detail::has_quantile<Law>) {
      if (!equals_quantile<Law>(size, ranges...)) {
        return false;
      }
    }
    return equals_variate<Law>(size, ranges...);
  }(std::vector<Parameters>{}...);
}

}  // namespace

TEST_CASE("each gives every law's scalar values, at any parameters and in any rounding mode") {
  int laws = 0;
  for_each_scalar_law([&](const auto& law) {
    using Law = std::decay_t<decltype(law)>;
    std::ostringstream text;
    text << law;
    CAPTURE(text.str());
    if constexpr (z::detail::numeric_parameters<Law> != z::detail::not_numeric) {
      z::detail::access::parameters(law)([&](auto... listed) {
        for (const bool extreme : {false, true}) {
          CAPTURE(extreme);
          CHECK(equals_variate_near<Law>(3001, extreme, listed...));
          in_directed_modes([&] { CHECK(equals_variate_near<Law>(301, extreme, listed...)); });
        }
      });
      ++laws;
    } else {
      xoshiro engine;
      xoshiro same_words;
      CHECK(z::variate(law, engine()) == z::sampler{law}(same_words));
    }
  });
  CHECK(laws >= 34);
}

TEST_CASE("every engine gives one word an element") {
  const reals means = spread(1000, 0.1, 100);
  CHECK(equals_variate<poisson, z::sfmt19937>(1000, means));
  CHECK(equals_variate<poisson, z::philox4x32>(1000, means));
  CHECK(equals_variate<poisson, std::mt19937>(1000, means));
}

TEST_CASE("the values do not depend on how the work is split") {
  const reals shapes = spread(3000, 0.2, 5);
  reals whole(shapes.size());
  xoshiro once{1};
  z::fill(whole, once, z::each<gamma_law>(shapes));
  reals parts(shapes.size());
  xoshiro often{1};
  std::ptrdiff_t from = 0;
  for (const std::ptrdiff_t size : {0, 1, 11, 12, 31, 32, 33, 255, 256, 257, 2112}) {
    const reals own(shapes.begin() + from, shapes.begin() + from + size);
    z::fill(parts.begin() + from, parts.begin() + from + size, often, z::each<gamma_law>(own));
    from += size;
  }
  CHECK(parts == whole);
  CHECK(often == once);
}

TEST_CASE("a number stands for all elements, and a missing argument takes its default") {
  const auto drawn = [](const auto& each) {
    reals values(700);
    xoshiro engine{1};
    z::fill(values, engine, each);
    return values;
  };
  for (const double shape : {0.3, 2.5}) {
    CHECK(drawn(z::each<gamma_law>(shape)) == drawn(z::each<gamma_law>(reals(700, shape))));
  }
  CHECK(drawn(z::each<gamma_law>(reals(700, 2.5))) ==
        drawn(z::each<gamma_law>(reals(700, 2.5), reals(700, 1))));
  for (const double p : {0.001, 0.03, 0.97}) {
    CHECK(drawn(z::each<binomial>(1000, p)) == drawn(z::each<binomial>(ints(700, 1000), p)));
  }
  CHECK(drawn(z::each<poisson>()) == drawn(z::each<poisson>(reals(700, 1))));
}

TEST_CASE("parameters may be any random-access range of any numbers") {
  const auto drawn = [](const auto& means) {
    ints counts(300);
    xoshiro engine{1};
    z::fill(counts, engine, z::each<poisson>(means));
    return counts;
  };
  std::array<std::uint8_t, 300> bytes{};
  std::iota(bytes.begin(), bytes.end(), std::uint8_t{0});
  const reals means(bytes.begin(), bytes.end());
  const ints expected = drawn(means);
  CHECK(drawn(bytes) == expected);
  CHECK(drawn(std::deque<long double>(bytes.begin(), bytes.end())) == expected);
  CHECK(drawn(std::valarray<double>(means.data(), means.size())) == expected);
  CHECK(drawn(std::vector<bool>(300, true)) == drawn(reals(300, 1)));
}

TEST_CASE("each and keyed own a range that is a temporary, and view any other") {
  const auto drawn = [](auto& words, const auto& each) {
    ints counts(40);
    z::fill(counts, words, each);
    return counts;
  };
  reals means = spread(40, 1, 100);
  ints ids(40);
  std::iota(ids.begin(), ids.end(), 7);
  const auto viewed_law = z::each<poisson>(means);
  const z::keyed viewed_words{1, ids, 2};
  const ints expected = drawn(viewed_words, viewed_law);

  // The temporaries' memory stays alive here, so that a view of it would show the change.
  std::array<double, 40> own_means{};
  std::array<int, 40> own_ids{};
  std::copy(means.begin(), means.end(), own_means.begin());
  std::copy(ids.begin(), ids.end(), own_ids.begin());
  auto law = z::each<poisson>(static_cast<std::array<double, 40>&&>(own_means));
  z::keyed words{1, static_cast<std::array<int, 40>&&>(own_ids), 2};
  own_means.fill(0);
  own_ids.fill(0);
  CHECK(drawn(words, law) == expected);

  auto original = z::each<poisson>(reals(means));
  const auto copy = original;
  original = z::each<poisson>(reals(40));
  CHECK(drawn(words, copy) == expected);
  CHECK(drawn(words, original) == ints(40));

  std::fill(means.begin(), means.end(), 0);
  CHECK(drawn(viewed_words, viewed_law) == ints(40));
}

TEST_CASE("the output may be a parameter, or hold another type") {
  const reals light = spread(20'000, 0.01, 1e6);
  std::vector<float> image(light.begin(), light.end());
  const reals means(image.begin(), image.end());
  const auto fill = [](auto& out, const auto& each) {
    xoshiro engine{1};
    z::fill(out, engine, each);
  };
  ints counts(means.size());
  fill(counts, z::each<poisson>(means));
  fill(image, z::each<poisson>(image));
  CHECK(std::equal(counts.begin(), counts.end(), image.begin()));

  std::list<std::uint8_t> bytes(means.size());
  fill(bytes, z::each<poisson>(means));
  CHECK(std::equal(counts.begin(), counts.end(), bytes.begin(),
                   [](int k, int byte) { return std::min(k, 255) == byte; }));

  ints survivors(counts.size());
  fill(survivors, z::each<binomial>(counts, 0.9));
  fill(counts, z::each<binomial>(counts, 0.9));
  CHECK(counts == survivors);
}

TEST_CASE("a float is the double rounded once, and stays off the open ends") {
  const reals shapes(5000, 0x1p-6);
  const auto drawn = [](auto out, const auto& each) {
    xoshiro engine{1};
    out.resize(5000);
    z::fill(out, engine, each);
    return out;
  };
  const reals wide = drawn(reals{}, z::each<z::beta_distribution<>>(shapes, shapes));
  std::vector<float> expected;
  for (const double x : wide) {
    expected.push_back(std::clamp(static_cast<float>(x), FLT_TRUE_MIN, 1 - FLT_EPSILON / 2));
  }
  CHECK(std::count(expected.begin(), expected.end(), FLT_TRUE_MIN) > 100);
  CHECK(drawn(std::vector<float>{}, z::each<z::beta_distribution<>>(shapes, shapes)) == expected);
  CHECK(drawn(std::vector<float>{}, z::each<z::beta_distribution<float>>(shapes, shapes)) ==
        expected);
  const auto steps =
      drawn(std::vector<float>{}, z::each<z::uniform_real_distribution<>>(1, 1 + 0x1p-21));
  CHECK(*std::max_element(steps.begin(), steps.end()) == 1 + 0x3p-23F);
}

TEST_CASE("a bad parameter or size is refused by name and index, and nothing changes") {
  ints out(1000, -7);
  xoshiro engine;
  const auto refused = [&](const auto& each, const char* text) {
    return refuses([&] { z::fill(out, engine, each); }, text);
  };
  const auto with = [](double bad, double usual = 1) {
    reals values(1000, usual);
    values[613] = bad;
    return values;
  };
  on_every_path([&] {
    CHECK(refused(z::each<poisson>(with(-1)),
                  "mean must be finite and not negative, but is -1 at index 613"));
    CHECK(refused(z::each<poisson>(with(-5e-324)), "at index 613"));
    CHECK(refused(z::each<poisson>(with(NAN)), "nan at index 613"));
    CHECK(refused(z::each<poisson>(with(-NAN)), "nan at index 613"));
    CHECK(refused(z::each<poisson>(with(3e9)), "result type holds, but is 3e+09 at index 613"));
    CHECK(refused(z::each<binomial>(ints(1000, 5), with(1 + 0x1p-52)),
                  "is 1.0000000000000002 at index 613"));
  });
  CHECK(refused(z::each<binomial>(with(2.5), 0.5),
                "t must be a whole number that the result type holds, but is 2.5 at index 613"));
  CHECK(refused(z::each<binomial>(with(0x1p31), 0.5), "t must be a whole number"));
  CHECK(refused(z::each<binomial>(std::vector<std::int64_t>(1000, (1LL << 32) + 5), 0.5),
                "but is 4294967301 at index 0"));
  CHECK(refused(z::each<z::uniform_real_distribution<>>(with(3, 0), with(2, 4)),
                "b must be finite and at least a, but is 2 at index 613"));
  CHECK(refused(z::each<binomial>(ints(1000), reals(999)),
                "second parameter's range must be that of the output, 1000, but is 999"));
  CHECK(refused(z::each<poisson>(-2), "but is -2"));
  CHECK(refuses([&] { z::parallel_fill(out, 1, z::each<poisson>(with(-1))); }, "at index 613"));
  CHECK(refuses(
      [&] {
        z::fill(out, z::keyed{1, ints(3), 0}, z::each<poisson>(with(1)));
      },
      "the number of ids"));
  CHECK(refuses([&] { z::fill(ints{}, engine, z::each<poisson>(with(1))); },
                "output, 0, but is 1000"));
  CHECK(out == ints(1000, -7));
  CHECK(engine == xoshiro{});
}

TEST_CASE("one bad parameter is found at any index of a range of any size") {
  const auto finds = [](auto good, auto bad, auto law_of) {
    z::sfmt19937 engine;
    for (std::size_t size = 1; size <= 70; ++size) {  // Past two of the widest packs.
      std::vector<int> out(size);
      for (std::size_t i = 0; i < size; ++i) {
        std::vector parameters(size, good);
        parameters[i] = bad;
        try {
          z::fill(out, engine, law_of(parameters));
          return false;
        } catch (const std::invalid_argument&) {
        }
      }
    }
    return true;
  };
  const auto by_p = [](auto& ps) { return z::each<z::binomial_distribution<>>(9, ps); };
  const auto by_trials = [](auto& ts) { return z::each<z::binomial_distribution<>>(ts, 0.5); };
  on_every_path([&] {
    CHECK(finds(0.5, -0.1, by_p));
    CHECK(finds(0.5, 1.1, by_p));
    CHECK(finds(9, -1, by_trials));
    CHECK(!finds(0.5, 1.0, by_p));
  });
}

TEST_CASE("keyed words are Philox's") {
  for (const std::uint64_t step : {0ULL, 1ULL, 6ULL, 0x1'0000'0003ULL, 0x7fff'ffff'ffff'ffffULL}) {
    z::philox4x32 engine{0x123456789abcdef0, 0xfedcba9876543210};
    engine.discard(2 * step);
    CHECK(z::keyed_word(0x123456789abcdef0, 0xfedcba9876543210, step) ==
          z::detail::next_word(engine));
  }
}

TEST_CASE("a keyed value depends on its id and step alone") {
  std::vector<std::int64_t> ids(777);
  xoshiro engine{1};
  z::fill(ids, engine, z::uniform_int_distribution{INT64_MIN, INT64_MAX});
  const reals means = spread(ids.size(), 0.1, 100);
  const z::sampler speed{gamma_law{2.5}};
  on_every_path([&] {
    for (const std::uint64_t step : {0ULL, 5ULL, 0xffff'ffff'ffff'fffeULL}) {
      const z::keyed key{42, ids, step};
      ints counts(ids.size());
      reals speeds(ids.size());
      z::fill(counts, key, z::each<poisson>(means));
      z::fill(speeds.begin(), speeds.end(), key, speed);
      int wrong = 0;
      for (std::size_t i = 0; i < ids.size(); ++i) {
        const std::uint64_t word = z::keyed_word(42, static_cast<std::uint64_t>(ids[i]), step);
        z::detail::word_stream one_word{word};
        wrong += counts[i] != z::variate(poisson{means[i]}, word) || speeds[i] != speed(one_word);
      }
      CHECK(wrong == 0);
    }
  });
}

TEST_CASE("parallel_fill gives element i parameter i and the word at offset + i") {
  constexpr std::uint64_t chunk = 1 << 17;
  constexpr std::uint64_t offset = 5 * chunk - 1001;
  const reals means = spread(3 * chunk, 0.1, 100);
  ints expected;
  for (std::uint64_t k = 4; expected.size() < means.size(); ++k) {
    z::philox4x32 engine{9, k};
    for (std::uint64_t at = k * chunk; at < (k + 1) * chunk && expected.size() < means.size();
         ++at) {
      const std::uint64_t word = z::detail::next_word(engine);
      if (at >= offset) {
        expected.push_back(z::variate(poisson{means[expected.size()]}, word));
      }
    }
  }
  for (const unsigned threads : {1U, 2U, 5U}) {
    ints counts(means.size());
    z::parallel_fill<z::philox4x32>(counts, 9, z::each<poisson>(means), {threads, offset});
    CHECK(counts == expected);
  }
}

TEST_CASE("with one set of parameters for all, each still gives every word's variate") {
  const auto check = [](auto law, auto... parameters) {
    using Law = decltype(law);
    z::xoshiro256pp_x8 engine{3};
    z::xoshiro256pp_x8 words = engine;
    std::vector<double> values(3001);
    z::fill(values, engine, z::each<Law>(parameters...));
    CHECK(std::all_of(values.begin(), values.end(),
                      [&](double x) { return x == z::variate(Law{parameters...}, words()); }));
    CHECK(engine == words);
  };
  // Each law's second case is too extreme for its sampler to stand in.
  check(z::normal_distribution{}, 170., 8.);
  check(z::normal_distribution{}, 1e308, 1e308);
  check(z::exponential_distribution{}, 2.5);
  check(z::exponential_distribution{}, 1e-308);
  check(z::uniform_real_distribution{}, -1., 3.);
  check(z::uniform_distribution{});
}

TEST_CASE("a parameter may be a number or an array, as is known only at run time") {
  const std::vector<double> means(100, 7.5);
  std::vector<int> expected(means.size());
  z::xoshiro256pp_x8 start{3};
  z::xoshiro256pp_x8 engine = start;
  z::fill(expected, engine, z::each<z::poisson_distribution<>>(means));
  for (const bool is_one : {true, false}) {
    const double* const first = is_one ? &means.back() : means.data();
    std::vector<int> found(means.size());
    z::fill(found, engine = start,
            z::each<z::poisson_distribution<>>(
                z::number_or_array<double>{first, found.size(), is_one}));
    CHECK(found == expected);
  }
}

TEST_CASE("each takes a block of words at once from an engine that has write_words") {
  struct own_engine : z::detail::word_source {
    z::xoshiro256pp_x8 source{3};
    int blocks = 0;
    std::uint64_t operator()() { return source(); }
    void write_words(std::uint64_t* out, std::size_t count) {
      ++blocks;
      std::generate_n(out, count, std::ref(source));
    }
  } own;
  z::xoshiro256pp_x8 plain{3};
  std::vector<int> found(1000);
  std::vector<int> expected(found.size());
  const std::vector<double> means(found.size(), 7.5);
  z::fill(found, own, z::each<z::poisson_distribution<>>(means));
  z::fill(expected, plain, z::each<z::poisson_distribution<>>(means));
  CHECK(found == expected);
  CHECK((own.blocks > 0) == z::detail::simd::has_vectors());
}
