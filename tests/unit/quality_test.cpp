// ziggurat-quality must fail what is wrong, and count right at 10^12.
#include <cmath>
#include <functional>
#include <vector>
#include <ziggurat/ziggurat.hpp>

#include "../../tools/quality/verdict.hpp"
#include "support/catch.hpp"

namespace {

quality::tally tally_of(const std::function<double(double)>& change) {
  ziggurat::sfmt19937 engine{1};
  const quality::law law = quality::normal_law();
  quality::tally seen;
  std::vector<double> block(1000);
  for (int i = 0; i < 1000; ++i) {
    for (double& x : block) {
      x = change(ziggurat::normal(engine));
    }
    seen.add(law, block.data(), block.size());
  }
  return seen;
}

quality::verdict verdict_on(const std::function<double(double)>& change) {
  return quality::judge(quality::normal_law(), tally_of(change));
}

}  // namespace

TEST_CASE("right samples pass, on at least 2,000 bins") {
  const quality::verdict result = verdict_on([](double x) { return x; });
  CHECK(result.passed());
  CHECK(result.chi_square.bins.size() >= 2000);
  quality::tally least;
  least.count = quality::fewest_samples;
  CHECK(quality::make_bins(quality::exponential_law(), least).size() >= 2000);
}

TEST_CASE("each kind of test catches its kind of fault") {
  const quality::verdict shifted = verdict_on([](double x) { return x + 0.01; });
  CHECK(!shifted.passed());
  CHECK(!quality::passes(shifted.moments[0].p));
  const quality::verdict coarse = verdict_on([](double x) { return std::round(x * 256) / 256; });
  CHECK(!coarse.passed());
  CHECK(!quality::passes(coarse.chi_square.p));
  const quality::verdict cut = verdict_on([](double x) { return std::fmin(x, 3.99); });
  CHECK(!cut.passed());
  CHECK(!quality::passes(cut.tails[6].p));
  CHECK(!verdict_on([](double x) { return x > 4 ? std::nan("") : x; }).passed());
}

TEST_CASE("sums keep their last digits at 10^12 samples") {
  const quality::law law = quality::exponential_law();
  const std::vector<double> block(1000, 1 + 0x1p-30);
  quality::tally part;
  for (int i = 0; i < 100'000; ++i) {
    part.add(law, block.data(), block.size());
  }
  quality::tally total;
  for (int i = 0; i < 10'000; ++i) {
    total.merge(part);
  }
  CHECK(total.count == 1'000'000'000'000);
  CHECK(total.cells[512] == total.count);
  CHECK(quality::test_moment(law, total, 1).value == block[0]);
}
