// The hypergeometric law: how many good items are among those drawn, without replacement.
//
//     P(k) = C(good, k) C(bad, draws - k) / C(good + bad, draws)
//
// Method: a search from 0 at a small mean, and otherwise a ratio of uniforms (Stadlober, 1989).
#pragma once

#include <cstdint>

#include "../detail/law/count_law.hpp"
#include "../detail/law/monotone_form.hpp"
#include "../detail/method/hypergeometric.hpp"

namespace ziggurat {
namespace detail {

template <class Int>
class hypergeometric_law : public count_law<Int> {
 public:
  explicit hypergeometric_law(Int good = 1, Int bad = 1, Int draws = 1)
      : good_{good}, bad_{bad}, draws_{draws} {
    check_(enforced, good, bad, draws);
    method_ = {wide_(good), wide_(bad), wide_(draws)};
  }

  [[nodiscard]] Int good() const { return good_; }
  [[nodiscard]] Int bad() const { return bad_; }
  [[nodiscard]] Int draws() const { return draws_; }

 protected:
  static constexpr const char* name_ = "hypergeometric_distribution";
  using word_method_ = by_side_stream;
  static constexpr const char* integer_names_[] = {"good", "bad", "draws"};

  [[nodiscard]] auto parameters_() const { return list_of(good_, bad_, draws_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Int good, Int bad, Int draws) {
    const std::uint64_t size = wide_(good) + wide_(bad);
    return need.count("good", good) && need.count("bad", bad) && need.count("draws", draws) &&
           need.that(size >= wide_(good), "bad", "below 2^64 - good", bad) &&
           need.that(wide_(draws) <= size, "draws", "at most good + bad", draws);
  }
  [[nodiscard]] Int least_() const { return static_cast<Int>(draws_ - lesser(draws_, bad_)); }
  [[nodiscard]] Int greatest_() const { return lesser(draws_, good_); }

  template <class Engine>
  ZIGGURAT_INLINE Int draw_(Engine& engine) const {
    return static_cast<Int>(method_(engine));
  }

  [[nodiscard]] auto curve_() const { return form_(); }
  [[nodiscard]] auto form_() const {
    const auto at = [good = wide_(good_), bad = wide_(bad_),
                     draws = wide_(draws_)](std::uint64_t k) {
      return fourfold_table{good, bad, draws, k};
    };
    return monotone_form_of(
        {wide_(least_()), wide_(greatest_()),
         hypergeometric_mode(wide_(good_), wide_(bad_), wide_(draws_))},
        [at](std::uint64_t k) { return at(k).ratio(0); },
        [at](count_step step) { return at(step.from).fall(step.length()); });
  }

 private:
  static std::uint64_t wide_(Int count) { return static_cast<std::uint64_t>(count); }

  Int good_;
  Int bad_;
  Int draws_;
  hypergeometric_method method_{};
};

}  // namespace detail

/// How many good items are among `draws` that are taken from `good + bad`, without replacement.
template <class Int = int>
class hypergeometric_distribution
    : public detail::distribution_base<hypergeometric_distribution<Int>,
                                       detail::hypergeometric_law<detail::integer_t<Int>>> {
 public:
  using hypergeometric_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
hypergeometric_distribution(First, Rest...)
    -> hypergeometric_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
