// `sampler`: a distribution prepared once for many fast draws, by a plan (see detail/plan).
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <type_traits>
#include <utility>

#include "detail/base/state_text.hpp"
#include "detail/law/bulk.hpp"
#include "detail/plan/method_plans.hpp"
#include "detail/plan/monotone_plans.hpp"
#include "detail/plan/standard_plans.hpp"
#include "detail/plan/table_plans.hpp"
#include "ziggurat.hpp"

namespace ziggurat {

/// Draws from a distribution's law faster, but not the same values as the distribution. Each word
/// of the engine makes one value, or two floats of the normal, the exponential or the uniform.
template <class Distribution>
class sampler : public detail::bulk_base<sampler<Distribution>>, detail::sampler_base {
  static constexpr bool known_ = detail::plan<Distribution>::per_word > 0;
  static_assert(known_,
                "ziggurat: a sampler takes a scalar distribution of this library, or a density");
  using plan_type_ = std::conditional_t<known_, detail::plan<Distribution>, detail::no_plan>;
  static constexpr std::size_t per_word_ = plan_type_::per_word;

 public:
  using result_type = typename plan_type_::result_type;

  /// For the distribution's default parameters.
  template <class Own = Distribution,
            class = std::enable_if_t<std::is_default_constructible_v<Own>>>
  sampler() : sampler{Own{}} {}
  explicit sampler(Distribution given) : plan_{std::move(given)} {}

  template <class Engine, std::size_t PerWord = per_word_, std::enable_if_t<PerWord == 1, int> = 0>
  ZIGGURAT_PUBLIC_INLINE result_type operator()(Engine& engine) const {
    return plan_.value(word_from_(engine), 0);
  }

  /// With two floats a word: uses the word's low half, and keeps the high half for the next call.
  template <class Engine, std::size_t PerWord = per_word_, std::enable_if_t<PerWord == 2, int> = 0>
  ZIGGURAT_PUBLIC_INLINE result_type operator()(Engine& engine) {
    if (spare_.held) {
      spare_.held = false;
      return plan_.value(spare_.word, 1);
    }
    spare_ = {true, word_from_(engine)};
    return plan_.value(spare_.word, 0);
  }

  /// Drops the half of a word that a sampler of floats may hold.
  void reset() { spare_ = {}; }

  [[nodiscard]] const auto& distribution() const { return plan_.law(); }
  [[nodiscard]] result_type(min)() const { return (distribution().min)(); }
  [[nodiscard]] result_type(max)() const { return (distribution().max)(); }

  friend bool operator==(const sampler& a, const sampler& b) {
    return a.distribution() == b.distribution() && a.save_() == b.save_();
  }
  friend bool operator!=(const sampler& a, const sampler& b) { return !(a == b); }

  template <class Char, class Traits>
  friend std::basic_ostream<Char, Traits>& operator<<(std::basic_ostream<Char, Traits>& out,
                                                      const sampler& from) {
    return detail::write_state(out, kind_, from.save_()).put(Char{' '}) << from.distribution();
  }

  template <class Char, class Traits>
  friend std::basic_istream<Char, Traits>& operator>>(std::basic_istream<Char, Traits>& in,
                                                      sampler& into) {
    return detail::read_state<saved_>(in, kind_, [&](const saved_& words) {
      Distribution found;
      return in >> found && into.restore_(words, std::move(found));
    });
  }

 private:
  friend detail::access;
  static constexpr const char* kind_ = "sampler";

  /// Saved before the distribution: with two values a word, whether a half is held, and its word.
  using saved_ = detail::state_words<per_word_ == 2 ? 2 : 0>;

  template <class Engine>
  ZIGGURAT_INLINE static std::uint64_t word_from_(Engine& engine) {
    return detail::draw_variate<std::uint64_t>(engine, detail::word_variate{});
  }

  [[nodiscard]] detail::interval support_() const {
    return detail::access::support(distribution());
  }

  template <class Engine>
  void fill_array_(result_type* out, std::size_t count, Engine& engine) const {
    plan_.fill(engine, count, out);
  }

  template <class Engine, std::size_t PerWord = per_word_, std::enable_if_t<PerWord == 2, int> = 0>
  void fill_array_(result_type* out, std::size_t count, Engine& engine) {
    const std::size_t lead = spare_.held ? 1 : 0;
    const std::size_t words = (count - lead) / 2;
    detail::fill_by_calls(out, out + lead, engine, *this);
    plan_.fill(engine, words, out + lead);
    detail::fill_by_calls(out + lead + 2 * words, out + count, engine, *this);
  }

  /// Advances the engine past `count` values. The sampler must hold no spare half.
  template <class Engine>
  void skip_(std::uint64_t count, Engine& engine) {
    engine.discard(count / per_word_ * (8 / sizeof engine()));
    if (count % per_word_ != 0) {
      (*this)(engine);
    }
  }

  [[nodiscard]] saved_ save_() const {
    if constexpr (per_word_ == 2) {
      return spare_.held ? saved_{1, spare_.word} : saved_{};
    } else {
      return {};
    }
  }

  bool restore_([[maybe_unused]] const saved_& words, Distribution found) {
    if constexpr (per_word_ == 2) {
      if (words[0] > 1 || (words[0] == 0 && words[1] != 0)) {
        return false;
      }
      spare_ = {words[0] == 1, words[1]};
    }
    plan_ = plan_type_{std::move(found)};
    return true;
  }

  plan_type_ plan_;
  detail::spare_half<per_word_> spare_{};
};

}  // namespace ziggurat
