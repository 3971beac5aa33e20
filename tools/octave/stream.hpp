// The stream that the functions share, and ziggurat.rng.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <ziggurat/engines/sfmt19937.hpp>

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
  ziggurat::sfmt19937 engine;
  /// The process that the system seeded it in. A stream that the user chose has none.
  std::optional<long> owner;

  static stream unseeded() { return {ziggurat::sfmt19937::from_entropy(), process()}; }
};

inline stream& shared_stream() {
  static stream shared = stream::unseeded();
  if (shared.owner && *shared.owner != process()) {
    shared = stream::unseeded();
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
  if (is_generator(given.back())) {
    given.pop_back();
  } else if (given.size() > 1 && is_text(given.back())) {
    throw refusal{"ziggurat:badSeed",
                  "'" + given.back().text + "' is not one of MATLAB's generators"};
  }
  if (given.size() > 2) {
    throw refusal{"ziggurat:badSeed", "give a seed and a stream at most"};
  }
  if (given.size() == 2) {
    return {{seed_of(given[0], "the seed"), seed_of(given[1], "the stream")}, {}};
  }
  if (given.empty() || (is_text(given[0]) && lower_case(given[0].text) == "default")) {
    return {ziggurat::sfmt19937{0}, {}};
  }
  if (given[0].is == argument::kind::state) {
    std::istringstream text{given[0].text};
    stream restored;
    if (!(text >> restored.engine)) {
      throw refusal{"ziggurat:badState",
                    "the state is damaged, or not one that ziggurat.rng saved"};
    }
    return restored;
  }
  if (is_text(given[0]) && lower_case(given[0].text) == "shuffle") {
    return stream::unseeded();
  }
  return {ziggurat::sfmt19937{seed_of(given[0], "the seed")}, {}};
}

/// Returns the text of the state before any change.
inline std::string rng(const arguments& given) {
  const stream next = given.empty() ? shared_stream() : stream_from(given);
  std::ostringstream previous;
  previous << shared_stream().engine;
  shared_stream() = next;
  return previous.str();
}

}  // namespace binding
