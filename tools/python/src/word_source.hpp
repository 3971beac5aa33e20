// One engine type for the methods that cannot say beforehand how many words they will take.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <variant>

#include "engines.hpp"
#include "gil.hpp"

namespace binding {

/// Gives the words of any engine, so that a method is compiled once and not for each. It reads an
/// engine's block in place, and moves the engine past the words that were taken when it is
/// destroyed. A signal can end a long run of calls.
class word_source {
 public:
  using result_type = std::uint64_t;
  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return UINT64_MAX; }

  explicit word_source(any_engine& engine) : engine_{engine} {}
  word_source(const word_source&) = delete;
  word_source& operator=(const word_source&) = delete;
  ~word_source() { settle(); }

  ZIGGURAT_INLINE std::uint64_t operator()() {
    if (!ZIGGURAT_LIKELY(next_ != end_)) {
      refill();
    }
    return *next_++;
  }

 private:
  template <class Engine>
  using reader = ziggurat::detail::block_reader<Engine>;
  template <class Engine>
  static constexpr bool has_block = ziggurat::detail::is_block_engine<Engine>;

  ZIGGURAT_NOINLINE void settle() {
    const auto taken = static_cast<std::size_t>(next_ - first_);
    if (auto* const sfmt = std::get_if<ziggurat::sfmt19937>(&engine_)) {
      reader<ziggurat::sfmt19937>{*sfmt}.skip(taken);
    } else if (auto* const xoshiro = std::get_if<ziggurat::xoshiro256pp_x8>(&engine_)) {
      reader<ziggurat::xoshiro256pp_x8>{*xoshiro}.skip(taken);
    }
    unheeded_ += taken;
    first_ = end_ = next_;
  }

  ZIGGURAT_NOINLINE void refill() {
    settle();  // First, since a signal's handler may draw from the same engine.
    if (unheeded_ >= signal_interval) {
      unheeded_ = 0;
      heed_signals();
    }
    std::visit(
        [this](auto& engine) {
          using Engine = std::decay_t<decltype(engine)>;
          if constexpr (has_block<Engine>) {
            reader<Engine> block{engine};
            const std::size_t count = block.ready(SIZE_MAX);
            first_ = block.words();
            end_ = first_ + count;
          } else {
            word_ = ziggurat::uniform_int_distribution<std::uint64_t>{}(engine);
            first_ = &word_;
            end_ = first_ + 1;
          }
        },
        engine_);
    next_ = first_;
  }

  any_engine& engine_;
  const std::uint64_t* first_ = nullptr;  ///< The engine has not yet moved past these words.
  const std::uint64_t* next_ = nullptr;
  const std::uint64_t* end_ = nullptr;
  std::uint64_t word_ = 0;    ///< For Philox, which has no block.
  std::size_t unheeded_ = 0;  ///< The words taken since the last look for signals.
};

}  // namespace binding
