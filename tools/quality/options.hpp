// The command line.
#pragma once

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <string>

#include "verdict.hpp"

namespace quality {

struct options {
  std::string distribution = "normal";
  std::string engine = "sfmt19937";
  std::size_t layers = 1024;
  std::uint64_t seed = 1;
  std::uint64_t samples = 0;  ///< 0 until given.
  unsigned threads = 0;
  bool json = false;
  bool raw = false;
  bool sampler = false;
  bool each = false;
  bool floats = false;
  bool list = false;
  std::string svg;

  /// Whether the law is one of the catalogue's.
  [[nodiscard]] bool listed() const {
    return distribution != "normal" && distribution != "exponential";
  }
};

inline constexpr std::uint64_t default_samples = 1'000'000'000;

/// Rewrites a whole number such as 1e12 in plain digits. CLI11 alone would wrap -1 around, and read
/// 010 as octal.
inline CLI::Validator whole_number(std::uint64_t least) {
  const auto rewrite = [least](std::string& text) -> std::string {
    const char* const end = text.data() + text.size();
    std::uint64_t whole = 0;
    const auto digits = std::from_chars(text.data(), end, whole);
    bool good = digits.ec == std::errc{} && digits.ptr == end;
    if (double real = 0; !good && CLI::detail::lexical_cast(text, real)) {
      good = real >= 0 && real <= 0x1p53 && real == std::floor(real);
      whole = good ? static_cast<std::uint64_t>(real) : 0;
    }
    if (!good || whole < least) {
      return "'" + text + "' is not a whole number from " + std::to_string(least) + " to 2^64 - 1";
    }
    text = std::to_string(whole);
    return "";
  };
  return {rewrite, ""};
}

inline void declare(CLI::App& app, options& into) {
  app.description(
      "Holds ziggurat's samples against their exact law: moments, chi-square and tail counts.");
  app.footer("Exit status: 0 if every test passes, 1 if one fails, 2 for any other error.");
  app.add_option("--distribution", into.distribution,
                 "normal, exponential, or any law that --list names")
      ->capture_default_str();
  app.add_flag("--list", into.list, "Name the other laws, and stop");
  auto* const sampler = app.add_flag("--sampler", into.sampler, "Draw through a sampler");
  app.add_flag("--each", into.each, "Draw a listed law through `each`")->excludes(sampler);
  app.add_flag("--float", into.floats, "Draw floats of the normal or the exponential");
  app.add_option("--engine", into.engine, "The engine. Listed laws draw from xoshiro256pp_x8")
      ->check(CLI::IsMember({"sfmt19937", "xoshiro256pp_x8"}))
      ->capture_default_str();
  app.add_option("--layers", into.layers, "The size of the ziggurat")
      ->check(CLI::IsMember({256, 1024}))
      ->capture_default_str();
  app.add_option("--seed", into.seed, "The seed")
      ->transform(whole_number(0))
      ->capture_default_str();
  app.add_option("--samples", into.samples,
                 "How many to draw, such as 1e12 (default: 1e9, or no end with --raw)")
      ->transform(whole_number(1));
  app.add_option("--threads", into.threads, "How many threads to use (default: every core)")
      ->transform(whole_number(1));
  auto* const json = app.add_flag("--json", into.json, "Print the report as JSON");
  auto* const svg = app.add_option("--svg", into.svg, "Draw the bins' residuals in this file");
  app.add_flag("--raw", into.raw,
               "Run no tests. Write each sample's distribution function as a raw 32-bit word")
      ->excludes(json, svg);
  app.callback([&into, &app] {
    if (into.listed()) {
      if (into.raw || into.floats || app.count("--layers") > 0 ||
          (app.count("--engine") > 0 && into.engine == "sfmt19937")) {
        throw CLI::ValidationError{
            "--distribution", "a listed law takes no --raw, --float, --layers or other --engine"};
      }
      into.engine = "xoshiro256pp_x8";
    }
    if (into.each && !into.listed()) {
      throw CLI::ValidationError{"--each", "it takes a law that --list names"};
    }
    if (into.raw) {
      return;
    }
    into.samples = into.samples == 0 ? default_samples : into.samples;
    if (into.samples < fewest_samples) {
      throw CLI::ValidationError{"--samples", "the tests need at least 1e6 samples"};
    }
  });
}

}  // namespace quality
