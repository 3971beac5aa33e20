// SplitMix64 (Steele, Lea and Flood, 2014).
#pragma once

#include <cstdint>

#include "words.hpp"

namespace ziggurat::detail {

inline constexpr std::uint64_t golden_step = 0x9e3779b97f4a7c15;

/// Stafford's 13th mixer: one to one, and 0 only at 0.
inline std::uint64_t mix(std::uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

/// A word's side stream: all the further words that its value needs.
class split_mix : public word_source {
 public:
  explicit split_mix(std::uint64_t seed) : state_{seed} {}
  std::uint64_t operator()() { return mix(state_ += golden_step); }

 private:
  std::uint64_t state_;
};

}  // namespace ziggurat::detail
