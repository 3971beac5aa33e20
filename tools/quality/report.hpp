// A verdict as text, as JSON and as a picture.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <string>
#include <ziggurat/active_simd.hpp>

#include "options.hpp"
#include "verdict.hpp"

namespace quality {

inline std::string title(const options& run) {
  const std::string how = run.sampler ? "sampler" : fmt::format("{} layers", run.layers);
  const std::string way = run.each ? "each" : "distribution";
  return fmt::format("{}{}, {}, {}, seed {}, {} samples", run.distribution,
                     run.floats ? "<float>" : "", run.engine,
                     run.listed() && !run.sampler ? way : how, run.seed, run.samples);
}

inline std::string as_text(const options& run, const verdict& result) {
  const auto outcome = [](double p) {
    return fmt::format("{:9.3g}{}", p, passes(p) ? "" : " FAIL");
  };
  std::string text = title(run) + '\n';
  if (!result.moments.empty()) {
    text += fmt::format("\n{:<8}{:>16}{:>16}{:>16}{:>9}\n", "moment", "sample", "exact",
                        "standard error", "p");
  }
  for (const moment_test& test : result.moments) {
    text += fmt::format("{:<8}{:16.9f}{:16}{:16.2e}{}\n", test.order, test.value, test.exact,
                        test.standard_error, outcome(test.p));
  }
  text += fmt::format("\n{:<24}{:>16}{:>16}{:>9}\n", "tail", "count", "expected", "p");
  for (const tail_test& test : result.tails) {
    text += fmt::format("x {} {:<20.10g}{:16}{:16.2f}{}\n", test.lower ? '<' : '>', test.beyond,
                        test.observed, test.expected, outcome(test.p));
  }
  const chi_square_test& chi = result.chi_square;
  const std::string fit =
      fmt::format("chi-square {:.1f} over {} bins", chi.statistic, chi.bins.size());
  return text + fmt::format("\n{:<56}{}\n\n{} (a test fails at p < {})\n", fit, outcome(chi.p),
                            result.passed() ? "PASS" : "FAIL", false_alarm_rate);
}

inline std::string as_json(const options& run, const verdict& result) {
  const chi_square_test& chi = result.chi_square;
  nlohmann::ordered_json report{
      {"distribution", run.distribution},
      {"engine", run.engine},
      {"layers", run.layers},
      {"sampler", run.sampler},
      {"each", run.each},
      {"float", run.floats},
      {"seed", run.seed},
      {"samples", run.samples},
      {"simd", ziggurat::active_simd()},
      {"passed", result.passed()},
      {"chi_square", {{"statistic", chi.statistic}, {"bins", chi.bins.size()}, {"p", chi.p}}}};
  for (const moment_test& test : result.moments) {
    report["moments"].push_back({{"order", test.order},
                                 {"value", test.value},
                                 {"exact", test.exact},
                                 {"standard_error", test.standard_error},
                                 {"p", test.p}});
  }
  for (const tail_test& test : result.tails) {
    report["tails"].push_back({{"beyond", test.beyond},
                               {"count", test.observed},
                               {"expected", test.expected},
                               {"p", test.p}});
  }
  return report.dump(2) + '\n';
}

/// Each bin's (observed - expected) / sqrt(expected) against x. They should scatter like N(0, 1).
inline std::string as_svg(const options& run, const verdict& result) {
  const std::vector<bin>& bins = result.chi_square.bins;
  const double from = std::floor(bins[1].left);  // The first bin has no left end.
  const double to = std::ceil(bins.back().left);
  double reach = 5;
  for (const bin& each : bins) {
    reach = std::max(reach, std::abs(each.residual()));
  }
  const auto across = [&](double x) { return 60 + 720 * (std::max(x, from) - from) / (to - from); };
  const auto down = [&](double residual) { return 180 - 130 * residual / reach; };

  std::string svg = fmt::format(
      R"svg(<svg xmlns="http://www.w3.org/2000/svg" width="800" height="360" viewBox="0 0 800 360"
 font-family="sans-serif" font-size="13" text-anchor="middle">
<rect width="800" height="360" fill="white"/>
<text x="420" y="28">{}</text>
<text x="420" y="352">{}</text>
<text transform="translate(20 180) rotate(-90)">residual, in standard errors</text>
)svg",
      title(run), run.listed() ? "normal score of x" : "x");
  for (const double level : {-reach, -reach / 2, 0.0, reach / 2, reach}) {
    svg += fmt::format(R"(<path d="M60 {0:.0f}H780" stroke="#ccc"/>)"
                       R"(<text x="42" y="{0:.0f}" dy="4">{1:.3g}</text>{2})",
                       down(level), level, '\n');
  }
  const int step = to - from > 16 ? 2 : 1;
  for (int x = static_cast<int>(from); x <= to; x += step) {
    svg += fmt::format("<text x=\"{:.0f}\" y=\"332\">{}</text>\n", across(x), x);
  }
  svg +=
      R"(<path stroke="#1f6fb4" stroke-opacity=".6" stroke-width="2" stroke-linecap="round" d=")";
  for (const bin& each : bins) {
    svg += fmt::format("M{:.0f} {:.0f}h0", across(each.left), down(each.residual()));
  }
  return svg + "\"/>\n</svg>\n";
}

}  // namespace quality
