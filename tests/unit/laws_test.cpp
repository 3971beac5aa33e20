// Every law of the catalogue against its distribution function. Each makes at most 20 tests with a
// false-alarm rate of 1e-6.
#include <vector>

#include "../../tools/quality/binning.hpp"
#include "support/catch.hpp"

namespace {

quality::verdict verdict_on(const quality::listed_law& law, const quality::source& draw,
                            int blocks) {
  const quality::binning bins{law, draw, 100};
  auto cells = bins.no_counts();
  ziggurat::xoshiro256pp_x8 engine{2016};
  std::vector<double> block(10'000);
  for (int i = 0; i < blocks; ++i) {
    draw(block, engine);
    bins.add(block, cells);
  }
  return bins.judge(cells);
}

void check_source(const quality::listed_law& law, const quality::source& draw, int blocks) {
  const quality::verdict result = verdict_on(law, draw, blocks);
  CAPTURE(law.name, result.chi_square.p, result.chi_square.bins.size());
  CHECK(result.chi_square.bins.size() > 1);
  CHECK(result.passed());
}

}  // namespace

TEST_CASE("every distribution has its law") {
  for (const quality::listed_law& law : quality::catalogue()) {
    if (law.by_distribution) {
      check_source(law, law.by_distribution, 100);
    }
  }
}

TEST_CASE("every sampler has its law") {
  for (const quality::listed_law& law : quality::catalogue()) {
    if (law.by_sampler) {
      check_source(law, law.by_sampler(), 200);
    }
  }
}

TEST_CASE("each has the law too") {
  for (const quality::listed_law& law : quality::catalogue()) {
    if (law.by_each) {
      check_source(law, law.by_each, 100);
    }
  }
}

TEST_CASE("the test fails a stretch of 1%, a cut tail and a NaN") {
  const quality::listed_law& law =
      *std::find_if(quality::catalogue().begin(), quality::catalogue().end(),
                    [](const quality::listed_law& own) { return own.name == "gamma(2.5,2)"; });
  using change = double (*)(double);
  for (const change fault : std::initializer_list<change>{
           [](double x) { return x * 1.01; }, [](double x) { return x > 26 ? x - 20 : x; },
           [](double x) { return x > 30 ? std::nan("") : x; }}) {
    const auto faulty = [&](std::vector<double>& values, ziggurat::xoshiro256pp_x8& engine) {
      law.by_distribution(values, engine);
      std::transform(values.begin(), values.end(), values.begin(), fault);
    };
    CHECK(!verdict_on(law, faulty, 100).passed());
  }
}
