// The gamma variate as a function of one word, by Marsaglia and Tsang's rejection (2000; see
// method/gamma.hpp). It has the interface of word_variates.hpp, and serves formula_method.hpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "../base/config.hpp"
#include "../base/on_demand.hpp"
#include "../law/word_method.hpp"
#include "../method/gamma.hpp"
#include "word_variates.hpp"

namespace ziggurat::detail {

/// Squeezes for a trial's test. That accepts if 1 - u < exp(-H), where t = c z, and H is 3 d times
/// the integral of s^3 / (1 + s) from 0 to t. Since 1 / (1 + s) is convex, H lies between
///
///     (z t)^2 / (12 + 9.6 t)    and    (z t)^2 (1 + 0.2 t) / (12 + 12 t).
template <class Number>
struct gamma_squeezes {
  Number t;
  Number square;  ///< (z t)^2.

  ZIGGURAT_INLINE static gamma_squeezes of(const Number& c, const Number& z) {
    const Number t = c * z;
    const Number zt = z * t;
    return {t, zt * zt};
  }

  /// Negative where the trial is surely accepted, which happens only for t > -1.
  [[nodiscard]] ZIGGURAT_INLINE Number accepting(const Number& u) const {
    return square * greater(t * 0.2 + 1, Number{0}) - u * (t * 12 + 12);
  }

  /// Whether the trial is surely rejected, by H's lower bound and exp(H) >= 1 + H + H^2 / 2.
  [[nodiscard]] ZIGGURAT_INLINE bool rejects(real u) const {
    const real bottom = t * 9.6 + 12;
    return (1 - u) * square * (bottom + square * 0.5) > u * bottom * bottom;
  }
};

/// The first trial takes its normal variate from the word itself, so that nearly every value needs
/// just one side word, for its uniform.
class word_gamma {
  using normal = word_variate_of<normal_variate>;
  using exponential = word_variate_of<exponential_variate>;

 public:
  /// For the shape `whole * part`.
  template <class = on_demand>
  ZIGGURAT_INLINE static gamma_parts<real> of(std::uint64_t word, double whole, double part) {
    const real shape = real{whole} * part;
    if (shape < 1) {
      return {factor_for(shape, word),
              exponential::one(side_word(word, gamma_boost)) * gamma_decay(whole, part)};
    }
    return {factor_for(shape, word), 0};
  }

  template <class = on_demand>
  void draw(const element_block& block, const double* wholes, double part) {
    const bool sets_up = !block.fixed || !std::exchange(is_set_up_, true);
    normals_.draw(block);
    fallback_mask unsettled;
    simd::dispatch<trial_kernel, simd::paths::vectors_only>(
        this, &block, sets_up ? wholes : nullptr, part, &unsettled);
    unsettled.visit([&](std::size_t i) {
      factors_[i] = value_of(from_trial({d_[i], c_[i]}, block.words[i], normals_.values()[i]));
    });
    if (boosted_) {
      if (sets_up) {
        simd::dispatch<decay_kernel, simd::paths::vectors_only>(wholes, part, block.count,
                                                                &decays_[0]);
      }
      boosts_.draw(block.with_words(side_words{block, gamma_boost}.data()));
    }
  }

  template <class Isa, class Reals = simd::reals<Isa>>
  [[nodiscard]] ZIGGURAT_INLINE gamma_parts<Reals> at(std::size_t i) const {
    return {Reals::load(factors_ + i),
            boosted_ ? boosts_.at<Isa>(i) * Reals::load(decays_ + i) : Reals{0}};
  }

 private:
  /// Only the squeeze of the first trial is inline, since that nearly always accepts.
  template <class = on_demand>
  ZIGGURAT_INLINE static real factor_for(real shape, std::uint64_t word) {
    const real z = normal::one(word);
    const auto trials = gamma_trials<real>::for_shape(shape);
    const real u = unit_of(side_word(word, first_trial));
    return ZIGGURAT_LIKELY(gamma_squeezes<real>::of(trials.c, z).accepting(u) < 0)
               ? trials.proposal(z)
               : from_trial(trials, word, z);
  }

  /// The accepted proposal, given the normal variate of the first trial.
  template <class = on_demand>
  ZIGGURAT_NOINLINE static real from_trial(gamma_trials<real> trials, std::uint64_t word, real z) {
    for (std::uint64_t index = first_trial;; index += 2) {
      const real u = unit_of(side_word(word, index));
      const auto bounds = gamma_squeezes<real>::of(trials.c, z);
      if (bounds.accepting(u) < 0 ||
          (!bounds.rejects(u) && gamma_trials<real>::passes(trials.d, bounds.t, u))) {
        return trials.proposal(z);
      }
      z = normal::one(side_word(word, index + 1));
    }
  }

  /// Runs each first trial, and adds to `unsettled` those that the squeeze does not accept. Unless
  /// `wholes` is null it also computes d and c, in the same loop so that the divisions overlap.
  struct trial_kernel {
    template <class Isa>
    ZIGGURAT_PART static void run(word_gamma* self, const element_block* block,
                                  const double* wholes, double part, fallback_mask* unsettled) {
      using reals = simd::reals<Isa>;
      const std::uint64_t* const words = block->words;
      std::uint32_t below_one = 0;
      for (std::size_t i = 0, count = block->count; i < count; i += reals::size) {
        if (wholes != nullptr) {
          const reals shape = reals::load(wholes + i) * part;
          const auto fresh = gamma_trials<reals>::for_shape(shape);
          fresh.d.store(self->d_ + i);
          fresh.c.store(self->c_ + i);
          below_one |= signs(against_one(shape));
        }
        const gamma_trials<reals> trials{reals::load(self->d_ + i), reals::load(self->c_ + i)};
        const reals z = self->normals_.at<Isa>(i);
        const reals u =
            units_of(side_word(simd::pack<Isa, std::uint64_t>::load(words + i), first_trial));
        trials.proposal(z).store(self->factors_ + i);
        unsettled->add(i, signs(gamma_squeezes<reals>::of(trials.c, z).accepting(u)) ^
                              ((1U << reals::size) - 1));
      }
      self->boosted_ = wholes != nullptr ? below_one != 0 : self->boosted_;
    }
  };

  /// `gamma_decay` for each shape below 1, and 0 for the others.
  struct decay_kernel {
    template <class Isa>
    ZIGGURAT_PART static void run(const double* wholes, double part, std::size_t count,
                                  double* decays) {
      using reals = simd::reals<Isa>;
      for (std::size_t i = 0; i < count; i += reals::size) {
        const reals whole = reals::load(wholes + i);
        const reals bounded = lesser(greater(whole, 0x1p-900), 2);
        if_negative(against_one(whole * part), 1 / (bounded * (part * 0x1p64)), 0)
            .store(decays + i);
        for (std::uint32_t rest = signs(whole - 0x1p-900); rest != 0; rest &= rest - 1) {
          const std::size_t tiny = i + lowest_bit(rest);  // It may be subnormal.
          decays[tiny] = value_of(gamma_decay(wholes[tiny], part));
        }
      }
    }
  };

  alignas(64) double d_[each_block];
  alignas(64) double c_[each_block];
  alignas(64) double decays_[each_block];  ///< `gamma_decay`, or 0 from a shape of 1.
  alignas(64) double factors_[each_block];
  uncleared<normal> normals_{};
  uncleared<exponential> boosts_{};
  bool boosted_ = false;  ///< Whether any shape is below 1.
  bool is_set_up_ = false;
};

template <std::size_t Index, int Divisor>
class word_variate_of<gamma_variate<Index, Divisor>> : public word_gamma {
 public:
  ZIGGURAT_INLINE static gamma_parts<real> one(std::uint64_t word, const double* parameters) {
    return of(word, parameters[Index], 1. / Divisor);
  }
  void draw(const element_block& block) {
    word_gamma::draw(block, block.parameters[Index], 1. / Divisor);
  }
};

}  // namespace ziggurat::detail
