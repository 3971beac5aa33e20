// The short way to one value: C++'s `draw::`, on a generator of the C library.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <variant>
#include <ziggurat/draw.hpp>

#include "rng.hpp"

namespace c_api {

/// The next word of any engine. A keyed generator is refused.
std::uint64_t word_of_any(ziggurat_rng& rng);

/// A generator as one type of engine, so that a law is compiled once. Only the default engine is
/// read inline, and a keyed generator never holds that one.
struct single_words {
  using result_type = std::uint64_t;
  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return UINT64_MAX; }

  ZIGGURAT_INLINE result_type operator()() const {
    auto* const usual = std::get_if<ziggurat::xoshiro256pp_x8>(&rng.engine);
    return rng.last_word = ZIGGURAT_LIKELY(usual != nullptr) ? (*usual)() : word_of_any(rng);
  }

  ziggurat_rng& rng;
};

/// Fortran's functions stop the program by this. So they have nothing to check after their call,
/// which becomes a jump.
using stop_function = void (*)(ziggurat_rng*, int status);

/// Gives a failure's code to `stop` and to `status`, either of which may be null.
void pass_on(ziggurat_rng* rng, int code, stop_function stop, int* status) noexcept;

/// What `draw(Words)` returns. A failure gives NaN, or the least integer.
template <class Value, class Words = single_words, class Draw>
ZIGGURAT_INLINE Value next(ziggurat_rng* rng, Draw draw, stop_function stop = nullptr,
                           int* status = nullptr) noexcept {
  int code = ZIGGURAT_NULL_POINTER;
  if (rng != nullptr) {
    try {
      return static_cast<Value>(draw(Words{single_words{*rng}}));
    } catch (...) {
      code = report(*rng);
    }
  }
  pass_on(rng, code, stop, status);
  using limits = std::numeric_limits<Value>;
  return limits::is_integer ? limits::min() : limits::quiet_NaN();
}

/// The float that an array gets from the generator's last word.
float redraw(const ziggurat_rng& rng, const binding::law_code& law, const binding::columns& given);

template <class Number>
binding::column one_number(const Number* number) {
  return {number, binding::type_of<Number>, true};
}

/// Rounds the value that a Law has just given, unless `status` says that it failed.
template <class Law, class... Numbers>
float rounded(const ziggurat_rng* rng, const int* status, double x, Numbers... numbers) {
  const auto near = static_cast<float>(x);
  if (*status != ZIGGURAT_OK) {
    return near;
  }
  // Rounding may reach an end of the support. The arrays' code knows which ends are open.
  const typename Law::template distribution<double> law(numbers...);
  return std::isnormal(near) && law.min() < near && near < law.max()
             ? near
             : redraw(*rng, Law::template code<float>, {one_number(&numbers)...});
}

/// The functions of `draw::`, each with the type of its value as a template argument.
namespace verbs {
using namespace ziggurat::draw;  // NOLINT(google-build-using-namespace): all but the one below.
template <class, class Words>
bool bernoulli(Words& words, double p) {
  return ziggurat::draw::bernoulli(words, p);
}
}  // namespace verbs

}  // namespace c_api
