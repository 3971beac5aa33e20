// The stream that the functions share, and ziggurat.rng.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "../bindings/engines.hpp"
#include "arguments.hpp"

#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

namespace binding {

inline long process() {
#if __has_include(<unistd.h>)
  return static_cast<long>(getpid());
#else
  return 0;  // There is no fork.
#endif
}

struct stream {
  /// SFMT, or for a fast stream xoshiro.
  any_engine engine;
  /// The process that the system seeded it in. A stream that the user chose has none.
  std::optional<long> owner;

  [[nodiscard]] bool is_fast() const {
    return std::holds_alternative<ziggurat::xoshiro256pp_x8>(engine);
  }

  static stream unseeded(bool fast) {
    return {fast ? any_engine{ziggurat::xoshiro256pp_x8::from_entropy()}
                 : ziggurat::sfmt19937::from_entropy(),
            process()};
  }
  static stream seeded(bool fast, std::uint64_t seed, std::optional<std::uint64_t> number = {}) {
    return {seeded_engine(fast ? "xoshiro256pp_x8" : "sfmt19937", seed, number), {}};
  }
};

inline stream& shared_stream() {
  static stream shared = stream::unseeded(false);
  if (shared.owner && *shared.owner != process()) {
    shared = stream::unseeded(shared.is_fast());
  }
  return shared;
}

/// The names and keywords of MATLAB's generators.
inline bool is_generator(const argument& given) {
  constexpr std::array<std::string_view, 18> names{
      "twister",  "mt19937ar",       "simdtwister", "dsfmt19937", "combrecursive",
      "mrg32k3a", "multfibonacci",   "mlfg6331_64", "philox",     "philox4x32_10",
      "threefry", "threefry4x64_20", "v4",          "mcg16807",   "v5uniform",
      "swb2712",  "v5normal",        "shr3cong"};
  return is_text(given) && std::count(names.begin(), names.end(), lower_case(given.text)) > 0;
}

inline stream stream_from(arguments given) {
  const bool fast = is_text(given.back()) && lower_case(given.back().text) == "fast";
  if (fast || is_generator(given.back())) {
    given.pop_back();
  } else if (given.size() > 1 && is_text(given.back())) {
    throw refusal{"ziggurat:badSeed",
                  "'" + given.back().text + "' is neither 'fast' nor one of MATLAB's generators"};
  }
  if (given.size() > 2) {
    throw refusal{"ziggurat:badSeed", "give a seed and a stream at most"};
  }
  if (given.size() == 2) {
    return stream::seeded(fast, seed_of(given[0], "the seed"), seed_of(given[1], "the stream"));
  }
  if (given.empty() || (is_text(given[0]) && lower_case(given[0].text) == "default")) {
    return stream::seeded(fast, 0);
  }
  if (given[0].is == argument::kind::state) {
    const std::optional<any_engine> found = engine_from(given[0].text);
    if (!found || !(stream{*found, {}}.is_fast() ||
                    (!fast && std::holds_alternative<ziggurat::sfmt19937>(*found)))) {
      throw refusal{"ziggurat:badState",
                    "the state is damaged, or not one that ziggurat.rng saved"};
    }
    return {*found, {}};
  }
  if (is_text(given[0]) && lower_case(given[0].text) == "shuffle") {
    return stream::unseeded(fast);
  }
  return stream::seeded(fast, seed_of(given[0], "the seed"));
}

/// Returns the text of the state before any change.
inline std::string rng(const arguments& given) {
  const stream next = given.empty() ? shared_stream() : stream_from(given);
  std::string previous = text_of(shared_stream().engine);
  shared_stream() = next;
  return previous;
}

}  // namespace binding
