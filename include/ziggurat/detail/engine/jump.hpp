// Jump-ahead for engines that are linear over GF(2) (Haramoto and others, 2008): `discard` in SFMT
// and xoshiro. An engine's step satisfies its characteristic polynomial P. So if x^n mod P is a sum
// of powers x^i, the state n steps on is the sum (XOR) of the states i steps on.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "../base/config.hpp"
#include "../simd/dispatch.hpp"

namespace ziggurat::detail {

/// Arithmetic modulo a polynomial of degree 64 Size. Bit i is the coefficient of x^i.
template <std::size_t Size>
class residues {
 public:
  using polynomial = std::array<std::uint64_t, Size>;

  /// `rest` is the modulus without its leading term.
  explicit residues(const std::uint64_t* rest) {
    for (std::size_t i = 0; i < Size; ++i) {
      overflow_[1][i] = rest[i];
    }
    for (std::size_t top = 2; top < 16; ++top) {
      shift<1>(overflow_[top / 2], 0, overflow_[top]);
      for (std::size_t i = 0; top % 2 == 1 && i < Size; ++i) {
        overflow_[top][i] ^= rest[i];
      }
    }
  }

  [[nodiscard]] polynomial power_of_x(std::uint64_t exponent) const {
    // Square and multiply, starting from as many leading bits of the exponent as need no reduction.
    int bit = 0;
    while (exponent >> bit >= 64 * Size) {
      ++bit;
    }
    polynomial power{};
    power[static_cast<std::size_t>(exponent >> bit) / 64] = std::uint64_t{1}
                                                            << (exponent >> bit) % 64;
    while (bit-- > 0) {
      const polynomial squared = square(power);
      power = squared;
      if ((exponent >> bit) % 2 == 1) {
        shift<1>(squared, 0, power);
      }
    }
    return power;
  }

  /// Over GF(2), squaring moves bit i to bit 2 i. The result is reduced by starting from its upper
  /// half and shifting the lower half in four bits at a time, as in a CRC.
  [[nodiscard]] polynomial square(const polynomial& p) const {
    const auto word = [&](std::size_t i) { return spread(p[i / 2] >> (32 * (i % 2))); };
    polynomial even;
    polynomial odd;
    for (std::size_t i = 0; i < Size; ++i) {
      even[i] = word(Size + i);
    }
    for (std::size_t i = Size; i-- > 0;) {
      for (int place = 60; place > 0; place -= 8) {
        shift<4>(even, (word(i) >> place) % 16, odd);
        shift<4>(odd, (word(i) >> (place - 4)) % 16, even);
      }
    }
    return even;
  }

 private:
  template <int Bits>
  struct shift_kernel {
    template <class Isa>
    ZIGGURAT_INLINE static void run(const std::uint64_t* p, const std::uint64_t* overflow,
                                    std::uint64_t* result) {
      // The caller does word 0, which has none below it. The last vector overlaps the one before.
      for (std::size_t next = 1; next < Size; next += Isa::lanes) {
        const std::size_t i = next < Size - Isa::lanes ? next : Size - Isa::lanes;
        typename Isa::words terms[3];
        std::memcpy(&terms[0], p + i, sizeof terms[0]);
        std::memcpy(&terms[1], p + i - 1, sizeof terms[0]);
        std::memcpy(&terms[2], overflow + i, sizeof terms[0]);
        terms[2] ^= terms[0] << Bits | terms[1] >> (64 - Bits);
        std::memcpy(result + i, &terms[2], sizeof terms[0]);
      }
    }
  };

  /// Sets `result` to p x^Bits + low, reduced.
  template <int Bits>
  ZIGGURAT_INLINE void shift(const polynomial& p, std::uint64_t low, polynomial& result) const {
    const polynomial& overflow = overflow_[p[Size - 1] >> (64 - Bits)];
    result[0] = (p[0] << Bits | low) ^ overflow[0];
    if constexpr (Size > 8) {
      simd::dispatch<shift_kernel<Bits>, simd::paths::up_to_avx2>(p.data(), overflow.data(),
                                                                  result.data());
    } else {
      shift_kernel<Bits>::template run<simd::portable>(p.data(), overflow.data(), result.data());
    }
  }

  /// Bit i of the low half moves to bit 2 i.
  static std::uint64_t spread(std::uint64_t x) {
    x &= UINT32_MAX;
    x = (x | x << 16) & 0x0000ffff0000ffff;
    x = (x | x << 8) & 0x00ff00ff00ff00ff;
    x = (x | x << 4) & 0x0f0f0f0f0f0f0f0f;
    x = (x | x << 2) & 0x3333333333333333;
    return (x | x << 1) & 0x5555555555555555;
  }

  /// Entry t is t x^(64 Size), reduced: what the four bits t add when they are shifted off the top.
  polynomial overflow_[16]{};
};

/// Advances `state` by `steps`. Calls of `next()` give the present state, then each later one.
template <std::size_t Words, std::size_t Size, class Next>
void jump(std::uint64_t* state, const std::uint64_t (&characteristic)[Size], std::uint64_t steps,
          Next next) {
  std::uint64_t sum[Words]{};
  for (const std::uint64_t terms : residues<Size>{characteristic}.power_of_x(steps)) {
    for (int bit = 0; bit < 64; ++bit) {
      const std::uint64_t* const term = next();
      if ((terms >> bit) % 2 == 1) {
        for (std::size_t i = 0; i < Words; ++i) {
          sum[i] ^= term[i];
        }
      }
    }
  }
  for (std::size_t i = 0; i < Words; ++i) {
    state[i] = sum[i];
  }
}

}  // namespace ziggurat::detail
