// The rare paths of one_value.hpp, and the standard forms of three laws.
#include "one_value.hpp"

// These stay out of line even where the library is one unit, to keep each law's function small.
namespace c_api {

ZIGGURAT_NOINLINE std::uint64_t word_of_any(ziggurat_rng& rng) {
  return binding::next_word(engine_of(rng));
}

ZIGGURAT_NOINLINE void pass_on(ziggurat_rng* rng, int code, stop_function stop,
                               int* status) noexcept {
  if (status != nullptr) {
    *status = code;
  }
  if (stop != nullptr) {
    stop(rng, code);
  }
}

ZIGGURAT_NOINLINE float redraw(const ziggurat_rng& rng, const binding::law_code& law,
                               const binding::columns& given) {
  binding::words source{binding::span<const std::uint64_t>{&rng.last_word, 1}};
  float x = 0;
  binding::draw(law, given, &x, 1, source);
  return x;
}

}  // namespace c_api

double ziggurat_next_uniform(ziggurat_rng* rng) {
  return c_api::next<double>(rng, [](auto words) { return ziggurat::draw::uniform(words); });
}
double ziggurat_next_normal(ziggurat_rng* rng) {
  return c_api::next<double>(rng, [](auto words) { return ziggurat::draw::normal(words); });
}
double ziggurat_next_exponential(ziggurat_rng* rng) {
  return c_api::next<double>(rng, [](auto words) { return ziggurat::draw::exponential(words); });
}
