// The part of the standard's RandomNumberDistribution that follows from the parameters alone.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <iterator>
#include <type_traits>

#include "../base/config.hpp"
#include "../base/state_text.hpp"
#include "../engine/words.hpp"
#include "bulk.hpp"
#include "parameters.hpp"
#include "variates.hpp"

namespace ziggurat::detail {

/// The way in to what a param_type keeps from users.
struct parameter_access {
  template <class Parameters>
  ZIGGURAT_INLINE static auto variate(const Parameters& parameters) {
    return parameters.variate();
  }

  template <class Stream, class Parameters>
  static Stream& write(Stream& out, const Parameters& parameters) {
    return write_state(out, Parameters::kind, parameters.save());
  }

  template <class Stream, class Parameters>
  static Stream& read(Stream& in, Parameters& parameters) {
    return read_state<decltype(parameters.save())>(in, Parameters::kind, [&](const auto& words) {
      Parameters candidate;
      const bool good = candidate.restore(words);
      parameters = good ? candidate : parameters;
      return good;
    });
  }
};

/// Parameters is the param_type. It has a `variate`, a `kind`, and can `save` and `restore` itself.
template <class Real, class Parameters>
class distribution {
 public:
  using result_type = Real;
  using param_type = Parameters;

  distribution() = default;
  explicit distribution(const param_type& parameters) : parameters_{parameters} {}

  /// Does nothing, since no value is kept from one call to the next.
  void reset() {}

  [[nodiscard]] param_type param() const { return parameters_; }
  void param(const param_type& parameters) { parameters_ = parameters; }

  template <class Engine>
  ZIGGURAT_INLINE result_type operator()(Engine& engine) const {
    return (*this)(engine, parameters_);
  }
  template <class Engine>
  ZIGGURAT_INLINE result_type operator()(Engine& engine, const param_type& parameters) const {
    return draw<Real>(engine, parameter_access::variate(parameters));
  }

  /// Fills a range with the values that repeated calls would give.
  template <class Range, class Engine>
  void generate_random(Range&& range, Engine& engine) const {
    require_engine<Engine>();
    if constexpr (is_engine<Engine>) {
      using std::begin;
      using std::end;
      fill_in_bulk(begin(range), end(range), engine, parameter_access::variate(parameters_));
    }
  }

  friend bool operator==(const distribution& a, const distribution& b) {
    return a.parameters_ == b.parameters_;
  }
  friend bool operator!=(const distribution& a, const distribution& b) { return !(a == b); }

  template <class Char, class Traits>
  friend std::basic_ostream<Char, Traits>& operator<<(std::basic_ostream<Char, Traits>& out,
                                                      const distribution& from) {
    return parameter_access::write(out, from.parameters_);
  }
  template <class Char, class Traits>
  friend std::basic_istream<Char, Traits>& operator>>(std::basic_istream<Char, Traits>& in,
                                                      distribution& into) {
    return parameter_access::read(in, into.parameters_);
  }

 private:
  param_type parameters_;
};

/// True for the library's distributions, but not for a class derived from one, which may change its
/// values.
template <class D, class = void>
inline constexpr bool is_own_distribution = false;

template <class D>
inline constexpr bool is_own_distribution<
    D, std::enable_if_t<std::is_same_v<D, typename D::param_type::distribution_type>>> =
    std::is_base_of_v<distribution<typename D::result_type, typename D::param_type>, D>;

template <template <class, std::size_t> class Parameters, class Real, std::size_t Layers>
using layered_distribution = distribution<real_t<Real>, Parameters<real_t<Real>, layers_v<Layers>>>;

}  // namespace ziggurat::detail
