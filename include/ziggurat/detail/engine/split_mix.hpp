// SplitMix64 (Steele, Lea and Flood, 2014), and the side streams made from it. The sampler and
// `each` take one engine word for a value, and any more from that word's side stream.
#pragma once

#include <cstdint>
#include <utility>

#include "../base/config.hpp"
#include "words.hpp"

namespace ziggurat::detail {

inline constexpr std::uint64_t golden_step = 0x9e3779b97f4a7c15;

/// SplitMix64's output function, Stafford's Mix13. It is a bijection, and gives 0 only at 0.
template <class Words>
ZIGGURAT_INLINE Words mix(const Words& word) {
  Words x = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

/// The side stream of a word, read backwards: index 1 is the word before the stream's start. A miss
/// reads the stream forwards, so these words are free for a value that needs several variates. Each
/// of them can miss in turn, and then has a side stream of its own.
template <class Words>
ZIGGURAT_INLINE Words side_word(const Words& word, std::uint64_t index) {
  return mix(word - index * golden_step);
}

/// The engine that gives the side stream of the word `seed`.
class split_mix : public word_source {
 public:
  explicit split_mix(std::uint64_t seed = 0) : state_{seed} {}
  std::uint64_t operator()() { return mix(state_ += golden_step); }

 private:
  std::uint64_t state_;
};

/// An engine that gives a word, and then its side stream.
class word_stream : public word_source {
 public:
  explicit word_stream(std::uint64_t word) : word_{word}, side_{word} {}
  ZIGGURAT_INLINE std::uint64_t operator()() {
    return std::exchange(used_, true) ? side_() : word_;
  }

 private:
  std::uint64_t word_;
  split_mix side_;
  bool used_ = false;
};

}  // namespace ziggurat::detail
