// The base of the laws that are a formula of one or two standard variates, such as the lognormal
// and the Cauchy. `fill` draws a batch of variates, and then applies the formula in a kernel.
#pragma once

#include <cstddef>
#include <type_traits>

#include "../base/config.hpp"
#include "../math/elementary.hpp"
#include "../simd/dispatch.hpp"
#include "../simd/reals.hpp"
#include "distribution.hpp"
#include "standard_variates.hpp"
#include "variates.hpp"

namespace ziggurat::detail {

/// The Formula is as for `by_formula` in word_method.hpp, and takes Arity variates.
template <class Law, class Real, template <class> class Formula, class Variate,
          std::size_t Arity = 1>
class function_law : public law_base<Real> {
 protected:
  /// The Law calls this once it has checked its parameters.
  template <class... Parameters>
  ZIGGURAT_INLINE void set_formula_(Parameters... parameters) {
    formula_ = Formula<real>{real{parameters}...};
  }

  /// The formula's value. A Law may hide this member with a faster one, as the Weibull does.
  template <class... Numbers>
  [[nodiscard]] ZIGGURAT_INLINE auto of_(const Numbers&... variates) const {
    return formula_(variates...);
  }

  template <class Engine>
  ZIGGURAT_INLINE real draw_(Engine& engine) const {
    double variates[Arity]{Variate{}(engine)};
    if constexpr (Arity == 2) {
      variates[1] = Variate{}(engine);
    }
    return value_at_(variates);
  }

  template <class Engine>
  void fill_array_(Real* out, std::size_t count, Engine& engine) const {
    double variates[Arity * buffer_size];
    for (std::size_t done = 0; done < count; done += buffer_size) {
      const std::size_t part = lesser(count - done, buffer_size);
      fill_variates(variates, Arity * part, engine, Variate{});
      simd::dispatch<kernel_, simd::paths::up_to_avx2>(this, &variates[0], part, out + done);
    }
  }

 private:
  struct kernel_ {
    template <class Isa>
    ZIGGURAT_INLINE static void run(const function_law* from, const double* variates,
                                    std::size_t count, Real* out) {
      from->template convert_<Isa>(variates, count, out);
    }
  };

  ZIGGURAT_INLINE real value_at_(const double* variates) const {
    const auto& own = static_cast<const Law&>(*this);
    if constexpr (Arity == 1) {
      return own.of_(real{variates[0]});
    } else {
      // NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): a kernel has written both.
      return own.of_(real{variates[0]}, real{variates[1]});
    }
  }

  template <class Reals>
  ZIGGURAT_INLINE Reals values_at_(const double* variates) const {
    const auto& own = static_cast<const Law&>(*this);
    if constexpr (Arity == 1) {
      return own.of_(Reals::load(variates));
    } else {
      return own.of_(Reals{variates, Arity}, Reals{variates + 1, Arity});
    }
  }

  template <class Isa>
  ZIGGURAT_INLINE void convert_(const double* variates, std::size_t count, Real* out) const {
    std::size_t done = 0;
    if constexpr (Isa::lanes > 1) {
      const Law own = static_cast<const Law&>(*this);  // A copy, which no store can alias.
      using reals = simd::reals<Isa>;
      const interval ends = normal_inside<Real>(own.support_());
      for (; done + reals::size <= count; done += reals::size) {
        const auto x = own.template values_at_<reals>(variates + Arity * done);
        x.store(out + done);
        if (!ZIGGURAT_LIKELY(all_between(x, ends.low, ends.high))) {
          convert_singly_(variates + Arity * done, reals::size, out + done);
        }
      }
    }
    convert_singly_(variates + Arity * done, count - done, out + done);
  }

  ZIGGURAT_NOINLINE void convert_singly_(const double* variates, std::size_t count,
                                         Real* out) const {
    const interval support = static_cast<const Law&>(*this).support_();
    for (std::size_t i = 0; i < count; ++i) {
      out[i] = round_inside<Real>(value_at_(variates + Arity * i), support);
    }
  }

  Formula<real> formula_{};
};

}  // namespace ziggurat::detail
