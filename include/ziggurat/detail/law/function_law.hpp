// A law that is a plain function of one variate or two, and so fills on vectors.
#pragma once

#include <cstddef>

#include "../base/config.hpp"
#include "../math/elementary.hpp"
#include "../simd/dispatch.hpp"
#include "../simd/reals.hpp"
#include "distribution.hpp"
#include "standard_variates.hpp"
#include "variates.hpp"

namespace ziggurat::detail {

/// In place of `draw_`, the Law has `of_(x)` or `of_(x, y)`, for any Number (see elementary.hpp).
template <class Law, class Real, class Variate, std::size_t Arity = 1>
class function_law : public law_base<Real> {
 protected:
  static constexpr bool has_kernel_ = true;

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
      simd::dispatch_to_avx2<kernel_>(this, &variates[0], part, out + done);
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

  template <class Isa>
  ZIGGURAT_INLINE void convert_(const double* variates, std::size_t count, Real* out) const {
    const Law own = static_cast<const Law&>(*this);  // A copy, which no store can alias.
    const interval support = own.support_();
    std::size_t done = 0;
    if constexpr (Isa::lanes > 1) {
      using reals = simd::reals<Isa>;
      const interval ends = inside<Real>(support);
      for (; done + reals::size <= count; done += reals::size) {
        reals x{variates + Arity * done, Arity};
        if constexpr (Arity == 1) {
          x = own.of_(x);
        } else {
          x = own.of_(x, reals{variates + Arity * done + 1, Arity});
        }
        if (!ZIGGURAT_LIKELY(all_between(x, ends.low, ends.high))) {
          x = each_lane(x, [&](real lane) { return real{round_inside<Real>(lane, support)}; });
        }
        x.store(out + done);
      }
    }
    for (; done < count; ++done) {
      out[done] = round_inside<Real>(value_at_(variates + Arity * done), support);
    }
  }
};

}  // namespace ziggurat::detail
