// The verbs of weighted.hpp, as a user calls them.
#include <algorithm>
#include <array>
#include <cfloat>
#include <cmath>
#include <cstdint>
#include <deque>
#include <list>
#include <numeric>
#include <vector>
#include <ziggurat/weighted.hpp>

#include "support/catch.hpp"
#include "support/refusal.hpp"
#include "support/rounding.hpp"
#include "support/simd_paths.hpp"
#include "support/statistics.hpp"

namespace z = ziggurat;

namespace {

using reals = std::vector<double>;
using ints = std::vector<int>;
using xoshiro = z::xoshiro256pp_x8;
constexpr double inf = HUGE_VAL;

/// An engine of one word, to reach the ends of a row.
struct one_word {
  using result_type = std::uint64_t;
  result_type word;
  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return UINT64_MAX; }
  result_type operator()() const { return word; }
};

/// The first index whose running sum reaches u times the row's sum.
int inverse_of(const double* row, std::size_t length, double u) {
  const long double share = std::accumulate(row, row + length, 0.L) * u;
  int index = 0;
  for (long double sum = row[0]; sum < share; sum += row[index]) {
    ++index;
  }
  return index;
}

}  // namespace

TEST_CASE("weighted_sample draws each order with its probability, at any scale of the weights") {
  for (const double scale : {1., DBL_MAX / 4, DBL_TRUE_MIN}) {
    const reals weights{scale, 0, 2 * scale, 4 * scale, 3 * scale};
    xoshiro engine{22};
    reals counts(125);
    for (int i = 0; i < 30'000; ++i) {
      std::array<std::size_t, 3> out{};
      z::weighted_sample(out, weights, engine);
      ++counts[out[0] * 25 + out[1] * 5 + out[2]];
    }
    reals seen;
    reals probabilities;
    for (std::size_t order = 0; order < counts.size(); ++order) {
      const double a = weights[order / 25] / scale;
      const double b = weights[order / 5 % 5] / scale;
      const double c = weights[order % 5] / scale;
      if (a * b * c * (a - b) * (b - c) * (a - c) != 0) {
        seen.push_back(counts[order]);
        probabilities.push_back(a * b / (10 - a) * c / (10 - a - b));
      }
    }
    CHECK(std::accumulate(seen.begin(), seen.end(), 0.) == 30'000);
    check_chi_square(seen, probabilities);
  }
}

TEST_CASE("small weights keep their proportions once huge ones are taken") {
  const reals weights{1e-300, DBL_MAX, 3e-300, 1, 0};
  xoshiro engine{22};
  double firsts = 0;
  bool ordered = true;
  for (int i = 0; i < 10'000; ++i) {
    ints out(4);
    z::weighted_sample(out, weights, engine);
    ordered = ordered && out[0] == 1 && out[1] == 3 && out[2] + out[3] == 2;
    firsts += out[2] == 0 ? 1 : 0;
  }
  CHECK(ordered);
  check_count(firsts, 10'000, 0.25);
}

TEST_CASE("a whole sample holds each positive weight once, and a shorter one is its start") {
  std::deque<int> weights(1001);
  ints positive;
  for (int i = 0; i < 1001; ++i) {
    weights[static_cast<std::size_t>(i)] = i % 3;
    positive.insert(positive.end(), i % 3 == 0 ? 0 : 1, i);
  }
  xoshiro engine{22};
  xoshiro again{22};
  ints all(positive.size());
  std::list<short> start(10);
  z::weighted_sample(all, weights, engine);
  z::weighted_sample(start, weights, again);
  again.discard(all.size() - 10);
  CHECK(engine == again);
  CHECK(std::equal(start.begin(), start.end(), all.begin()));
  std::sort(all.begin(), all.end());
  CHECK(all == positive);
}

TEST_CASE("a row's index is the inverse of its word, for weights and logits, on every path") {
  for (const std::size_t length : {1U, 2U, 5U, 64U, 65U, 300U, 8193U, 40'001U}) {
    CAPTURE(length);
    const std::size_t rows = length < 1000 ? 101 : 5;
    xoshiro source{length};
    reals weights(rows * length);
    for (std::size_t i = 0; i < weights.size(); ++i) {
      weights[i] =
          length > 1 && i % length == i / length % length ? 0 : std::exp(3 * z::normal(source));
    }
    xoshiro words{22};
    ints expected;
    for (std::size_t row = 0; row < rows; ++row) {
      expected.push_back(inverse_of(&weights[row * length], length, z::uniform(words)));
    }
    reals logits;
    reals huge;
    for (const double weight : weights) {
      logits.push_back(weight == 0 ? -inf : std::log(weight) - 5000);
      huge.push_back(weight * 0x1p1000);
    }
    on_every_path([&] {
      xoshiro engines[] = {xoshiro{22}, xoshiro{22}, xoshiro{22}};
      ints found[] = {ints(rows), ints(rows), ints(rows)};
      z::categorical(found[0], weights, engines[0]);
      z::categorical(found[1], huge, engines[1]);
      z::log_categorical(found[2], logits, engines[2]);
      CHECK(found[0] == expected);
      CHECK(found[1] == expected);
      CHECK(found[2] == expected);
      CHECK(engines[0] == words);
      CHECK(engines[2] == words);
    });
  }
}

TEST_CASE("no word draws a weight of 0, and sums may overflow or underflow") {
  for (const std::size_t length : {5U, 700U}) {
    for (const double size : {DBL_TRUE_MIN, 0.1, DBL_MAX}) {
      reals weights(length);
      reals logits(length, -inf);
      std::fill(weights.begin() + 1, weights.end() - 1, size);
      std::fill(logits.begin() + 1, logits.end() - 1, -size);
      for (one_word engine : {one_word{0}, one_word{UINT64_MAX}}) {
        CAPTURE(length, size, engine.word);
        const ints end{engine.word == 0 ? 1 : static_cast<int>(length) - 2};
        ints found[] = {{0}, {0}, {0}};
        z::categorical(found[0], weights, engine);
        z::log_categorical(found[1], logits, engine);
        z::weighted_sample(found[2], weights, engine);
        CHECK(found[0] == end);
        CHECK(found[1] == end);
        CHECK(weights[static_cast<std::size_t>(found[2][0])] > 0);
      }
    }
  }
  xoshiro engine;
  ints found(2);
  z::log_categorical(found, std::vector<float>{-FLT_MAX, FLT_MAX, -FLT_MAX, -HUGE_VALF}, engine);
  CHECK(found == ints{1, 0});
}

TEST_CASE("rows side by side give a single row's index in every rounding mode, also at a tie") {
  // The first weight is the word's share of the sum exactly.
  one_word word{std::uint64_t{1} << 62};
  const double u = z::uniform(word);
  reals weights;
  for (int row = 0; row < 40; ++row) {
    weights.insert(weights.end(), {u, 1 - u});
  }
  in_directed_modes([&] {
    on_every_path([&] {
      ints one(1, -1);
      ints all(40, -1);
      z::categorical(one, reals{u, 1 - u}, word);
      z::categorical(all, weights, word);
      CHECK(all == ints(40, one[0]));
    });
  });
}

TEST_CASE("a logit far below the greatest keeps its weight") {
  // The least word stands for 2^-53, which is exp(-36.7), so no word can show a smaller weight.
  one_word least{0};
  on_every_path([&] {
    for (const std::size_t length : {2U, 1000U}) {
      reals logits(40 * length, -inf);
      for (std::size_t row = 0; row < 40; ++row) {
        logits[row * length] = -36;
        logits[row * length + 1] = 0;
      }
      ints out(40, -1);
      z::log_categorical(out, logits, least);
      CHECK(out == ints(40, 0));
    }
  });
  const z::detail::row_weights<true, z::detail::real> weight{7};
  CHECK(std::abs(value_of(weight(7 - 599)) / std::exp(-599.) - 1) < 1e-15);
}

TEST_CASE("the output may be the weights, or any part of them") {
  struct part {
    double* first;
    double* last;
    [[nodiscard]] double* begin() const { return first; }
    [[nodiscard]] double* end() const { return last; }
  };
  reals weights(400);
  std::iota(weights.begin(), weights.end(), 1);
  const auto check = [&](std::size_t from, std::size_t size, auto verb) {
    xoshiro engines[2];
    reals expected(size);
    verb(part{expected.data(), expected.data() + size}, weights, engines[0]);
    reals own = weights;
    const part out{own.data() + from, own.data() + from + size};
    verb(out, own, engines[1]);
    CHECK(reals(out.first, out.last) == expected);
  };
  check(0, 400, [](auto&&... all) { z::weighted_sample(all...); });
  check(300, 100, [](auto&&... all) { z::categorical(all...); });
  check(300, 100, [](auto&&... all) { z::log_categorical(all...); });
}

TEST_CASE("bad weights are refused with their index, before anything is written") {
  xoshiro engine;
  ints out{7, 7};
  const auto sample = [&](const reals& given) {
    return [&, given] { z::weighted_sample(out, given, engine); };
  };
  const auto rows = [&](const reals& given) {
    return [&, given] { z::categorical(out, given, engine); };
  };
  const auto logits = [&](const reals& given) {
    return [&, given] { z::log_categorical(out, given, engine); };
  };
  CHECK(refuses(sample({1, 0, 0}),
                "positive weights must be at least the size of the output, 2, but is 1"));
  CHECK(refuses(sample({1, 1, NAN}), "weights[2] must be finite and not negative"));
  CHECK(refuses(sample({1, 1, inf}), "weights[2]"));
  CHECK(refuses(rows({1, 1, 1, -2}), "weights[3] must be finite and not negative, but is -2"));
  CHECK(refuses(rows({1, 1, 0, -0.}),
                "positive weights in a row must be positive, but is 0 at index 1"));
  CHECK(refuses(rows({}), "at index 0"));
  CHECK(refuses(rows({1, 2, 3}), "a multiple of the size of the output, 2, but is 3"));
  CHECK(refuses(logits({1, 1, -inf, -inf}),
                "finite logits in a row must be positive, but is 0 at index 1"));
  CHECK(refuses(logits({1, inf}), "logits[1] must be finite or minus infinity"));
  CHECK(refuses(logits({-NAN, 1}), "logits[0]"));
  std::array<std::int8_t, 1> narrow{};
  CHECK(refuses([&] { z::categorical(narrow, reals(129, 1), engine); }, "greatest index"));
  z::categorical(ints{}, reals{}, engine);
  z::weighted_sample(ints{}, reals{}, engine);
  CHECK(out == ints{7, 7});
  CHECK(engine == xoshiro{});
}
