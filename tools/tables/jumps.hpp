// The polynomials with which the engines skip ahead, and seed their lanes.
#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <sstream>
#include <string>
#include <vector>
#include <ziggurat/detail/engine/jump.hpp>
#include <ziggurat/detail/engine/sfmt_kernel.hpp>
#include <ziggurat/detail/engine/xoshiro_seeding.hpp>

#include "header.hpp"

namespace tables {

/// The characteristic polynomial of a recurrence, less its leading term, from one bit of each step
/// (Berlekamp and Massey). It is empty if the bits show only a factor.
template <std::size_t Degree, class NextBit>
std::vector<std::uint64_t> characteristic(NextBit next_bit) {
  using polynomial = std::bitset<Degree + 1>;
  polynomial recent;
  polynomial connection{1};
  polynomial earlier{1};
  std::size_t length = 0;
  for (std::size_t n = 0; n < 2 * Degree; ++n) {
    (recent <<= 1)[0] = next_bit();
    earlier <<= 1;
    if ((recent & connection).count() % 2 == 1) {
      connection ^= earlier;
      if (2 * length <= n) {
        length = n + 1 - length;
        earlier ^= connection;
      }
    }
  }
  if (length != Degree) {
    return {};
  }
  std::vector<std::uint64_t> words(Degree / 64);
  for (std::size_t i = 0; i < Degree; ++i) {
    words[i / 64] |= std::uint64_t{connection[Degree - i]} << i % 64;
  }
  return words;
}

inline std::vector<std::uint64_t> sfmt_characteristic(std::uint64_t seed) {
  namespace detail = ziggurat::detail;
  std::array<std::uint64_t, detail::sfmt_kernel::size> block{};
  detail::split_mix source{seed};
  for (std::uint64_t& word : block) {
    word = source();
  }
  const std::uint64_t masks[] = {source(), source()};
  return characteristic<64 * detail::sfmt_kernel::size>([&, at = std::size_t{0}]() mutable {
    if (at == 0) {
      detail::block_kernel::run<detail::simd::portable>(detail::sfmt_kernel{block.data()});
    }
    const std::bitset<64> chosen{(block[at] & masks[0]) ^ (block[at + 1] & masks[1])};
    at = (at + 2) % block.size();
    return chosen.count() % 2 == 1;
  });
}

/// Some states miss a small factor, so this takes the first that does not.
inline std::vector<std::uint64_t> sfmt_characteristic() {
  std::vector<std::uint64_t> found;
  for (std::uint64_t seed = 0; found.empty(); ++seed) {
    found = sfmt_characteristic(seed);
  }
  return found;
}

/// Bit k - 1 of entry i is the coefficient of x^i in x^(k 2^128).
inline std::vector<std::size_t> lane_terms(const std::vector<std::uint64_t>& modulus) {
  const ziggurat::detail::residues<4> ring{modulus.data()};
  std::vector<std::size_t> terms(256);
  for (std::size_t lane = 1; lane < 8; ++lane) {
    auto power = ring.power_of_x(lane);
    for (int i = 0; i < 128; ++i) {
      power = ring.square(power);
    }
    for (std::size_t i = 0; i < terms.size(); ++i) {
      terms[i] |= static_cast<std::size_t>((power[i / 64] >> i % 64) % 2) << (lane - 1);
    }
  }
  return terms;
}

inline std::string jumps_text() {
  namespace seeding = ziggurat::detail::xoshiro_seeding;
  const std::vector<std::uint64_t> xoshiro =
      characteristic<256>([state = seeding::state{1}]() mutable {
        seeding::step(state);
        return state[0] % 2 == 1;
      });
  std::ostringstream out;
  std::string heading = opening;
  heading.erase(heading.find(" from"), heading.find(". Do") - heading.find(" from"));
  out << heading
      << "/// Bit i of a polynomial is the coefficient of x^i. The leading 1 is left out.\n"
      << "struct jump_tables {";
  write_array(out, "The characteristic polynomial of SFMT19937's step of 128 bits.",
              "std::uint64_t sfmt", sfmt_characteristic(), word_literal);
  write_array(out, "That of xoshiro256's step.", "std::uint64_t xoshiro", xoshiro, word_literal);
  write_array(out, "Bit k - 1 of entry i says whether lane k includes lane 0 after i steps.",
              "std::uint8_t xoshiro_lanes", lane_terms(xoshiro), index_literal);
  out << closing;
  return out.str();
}

}  // namespace tables
