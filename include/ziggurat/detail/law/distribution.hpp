// The standard's RandomNumberDistribution interface, written once: every class in distributions/
// derives from `distribution_base`. hooks.hpp lists what its law supplies.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <limits>
#include <type_traits>
#include <utility>

#include "../base/config.hpp"
#include "../base/state_text.hpp"
#include "../engine/words.hpp"
#include "../math/real.hpp"
#include "bulk.hpp"
#include "curve.hpp"
#include "hooks.hpp"
#include "log_concave_form.hpp"
#include "parameter_text.hpp"
#include "parameters.hpp"
#include "quantile_method.hpp"
#include "support.hpp"
#include "word_method.hpp"

namespace ziggurat::detail {

template <class Distribution, class Law>
class distribution_base;

/// The param_type of a Distribution.
template <class Distribution, class Law>
class parameter_set : public Law {
 public:
  using distribution_type = Distribution;
  using Law::Law;
  parameter_set() = default;

  friend bool operator==(const parameter_set& a, const parameter_set& b) { return a.equals_(b); }
  friend bool operator!=(const parameter_set& a, const parameter_set& b) { return !(a == b); }

 private:
  friend distribution_base<Distribution, Law>;
  explicit parameter_set(const Law& same, int /*tag*/) : Law{same} {}

  [[nodiscard]] bool equals_(const parameter_set& other) const {
    return identity_()([&](const auto&... own) {
      return other.identity_()(
          [&](const auto&... theirs) { return (same_parameter(own, theirs) && ...); });
    });
  }

  [[nodiscard]] auto identity_() const {
    if constexpr (is_supplied<decltype(this->normalised_())>) {
      return this->normalised_();
    } else {
      return this->parameters_();
    }
  }
};

template <class Distribution, class Law>
class distribution_base : public Law, public bulk_base<Distribution> {
 public:
  using typename Law::result_type;
  using param_type = parameter_set<Distribution, Law>;

  using Law::Law;
  distribution_base() = default;
  explicit distribution_base(const param_type& given) : Law{static_cast<const Law&>(given)} {}

  /// Does nothing, since no value is kept from one call to the next.
  void reset() {}

  [[nodiscard]] param_type param() const { return param_type(*this, 0); }
  void param(const param_type& given) { static_cast<Law&>(*this) = static_cast<const Law&>(given); }

  template <class Engine>
  ZIGGURAT_PUBLIC_INLINE result_type operator()(Engine& engine) const {
    return value_(*this, engine);
  }
  template <class Engine>
  ZIGGURAT_PUBLIC_INLINE result_type operator()(Engine& engine, const param_type& given) const {
    return value_(given, engine);
  }

  /// The ends of the support. An unbounded side gives the last finite value.
  [[nodiscard]] result_type(min)() const { return limit_(false); }
  [[nodiscard]] result_type(max)() const { return limit_(true); }

  friend bool operator==(const distribution_base& a, const distribution_base& b) {
    return a.param() == b.param();
  }
  friend bool operator!=(const distribution_base& a, const distribution_base& b) {
    return !(a == b);
  }

  template <class Char, class Traits>
  friend std::basic_ostream<Char, Traits>& operator<<(std::basic_ostream<Char, Traits>& out,
                                                      const distribution_base& from) {
    state_writer<Char, Traits> writer{out};
    from.save_(writer);
    return writer.end();
  }
  template <class Char, class Traits>
  friend std::basic_istream<Char, Traits>& operator>>(std::basic_istream<Char, Traits>& in,
                                                      distribution_base& into) {
    state_reader<Char, Traits> reader{in};
    return reader.fail_unless(into.restore_(reader));
  }

 private:
  friend access;

  template <class Parameters, class Engine>
  ZIGGURAT_INLINE static result_type value_(const Parameters& given, Engine& engine) {
    require_engine<Engine>();
    if constexpr (!is_engine<Engine>) {
      return {};
    } else if constexpr (std::is_same_v<decltype(given.draw_(engine)), real>) {
      return round_inside<result_type>(given.draw_(engine), given.support_());
    } else {
      return given.draw_(engine);
    }
  }

  [[nodiscard]] result_type limit_(bool upper) const {
    if constexpr (std::is_floating_point_v<result_type>) {
      const interval ends = inside<result_type>({this->support_().low, this->support_().high});
      return static_cast<result_type>(upper ? ends.high + 0.0 : ends.low);
    } else {
      return upper ? this->greatest_() : this->least_();
    }
  }

  template <class Writer>
  void save_(Writer& writer) const {
    writer.heading(Law::name_, type_tag<result_type>());
    if constexpr (Law::variant_ != 0) {
      writer.word(Law::variant_);
    }
    this->parameters_()([&](const auto&... each) { (write_parameter(writer, each), ...); });
  }

  template <class Reader>
  bool restore_(Reader& reader) {
    std::uint64_t found = 0;
    if (!reader.heading(Law::name_, type_tag<result_type>()) ||
        (Law::variant_ != 0 && !(reader.word(found) && found == Law::variant_))) {
      return false;
    }
    const auto take = [&](auto... each) {
      return (read_parameter(reader, each) && ...) && reader.end() && this->adopt_(each...);
    };
    return this->parameters_()(
        [&](const auto&... like) { return take(std::decay_t<decltype(like)>{}...); });
  }

  template <class... Values>
  bool adopt_(const Values&... values) {
    if constexpr (is_supplied<decltype(this->take_(values...))>) {
      return this->take_(values...);
    } else {
      const bool good = Law::check_(asked, values...);
      if (good) {
        param(param_type(values...));
      }
      return good;
    }
  }
};

template <class Value, class = void>
struct element_of {
  using type = Value;
};
template <class Value>
struct element_of<Value, std::void_t<typename Value::value_type>> {
  using type = typename Value::value_type;
};

/// float for floats, or a container of them, and otherwise double.
template <class Value>
using real_in =
    std::conditional_t<std::is_same_v<typename element_of<Value>::type, float>, float, double>;

/// For deduction guides: Otherwise, unless First is a param_type, which gives its own number type.
template <class First, class Otherwise = First>
struct deduced {
  using type = Otherwise;
};
template <class Distribution, class Law, class Otherwise>
struct deduced<parameter_set<Distribution, Law>, Otherwise> {
  using type = typename element_of<typename Law::result_type>::type;
};
template <class First, class Otherwise = First>
using deduced_t = typename deduced<First, Otherwise>::type;

}  // namespace ziggurat::detail
