// The standard's RandomNumberDistribution, written once for every law.
//
// A Law derives from `law`. Its constructors and accessors are public, and become those of the
// distribution and of its param_type. The rest is protected:
//   name              of the distribution, for saved text;
//   parameters()      `list_of` what a constructor takes;
//   check(need, ...)  the conditions on those: see `conditions`;
//   support()         the interval of real values; for others, least() and greatest();
//   draw(engine)      a result_type, or a `real` that is then rounded inside the support.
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
#include "parameter_text.hpp"
#include "parameters.hpp"
#include "support.hpp"

namespace ziggurat::detail {

/// A function that calls its argument with the values. It spares every program <tuple>.
template <class... Values>
auto list_of(const Values&... values) {
  return [&values...](auto use) { return use(values...); };
}
template <class... Values>
auto list_of_copies(Values... values) {
  return [values...](auto use) { return use(values...); };
}

/// What a Law has unless it says otherwise.
template <class Result>
class law {
 public:
  using result_type = Result;

 protected:
  /// A template argument that changes the values. Unless it is 0, saved text begins with it.
  static constexpr std::uint64_t variant = 0;
  static constexpr bool has_kernel = false;
  /// Whether laws compare by `normalised()`, since weights matter only in proportion.
  static constexpr bool normalises = false;
  static constexpr interval support() { return whole_line; }
  static no_curve curve_() { return {}; }
};

template <class Distribution, class Law>
class distribution;

/// The param_type of a Distribution.
template <class Distribution, class Law>
class parameter_set : public Law {
 public:
  using distribution_type = Distribution;
  using Law::Law;
  parameter_set() = default;

  friend bool operator==(const parameter_set& a, const parameter_set& b) { return a.equals(b); }
  friend bool operator!=(const parameter_set& a, const parameter_set& b) { return !(a == b); }

 private:
  friend distribution<Distribution, Law>;
  explicit parameter_set(const Law& same, int /*tag*/) : Law{same} {}

  [[nodiscard]] bool equals(const parameter_set& other) const {
    return identity()([&](const auto&... own) {
      return other.identity()(
          [&](const auto&... theirs) { return (same_parameter(own, theirs) && ...); });
    });
  }

  [[nodiscard]] auto identity() const {
    if constexpr (Law::normalises) {
      return this->normalised();
    } else {
      return this->parameters();
    }
  }
};

template <class Distribution, class Law>
class distribution : public Law, public bulk_source<Distribution> {
 public:
  using typename Law::result_type;
  using param_type = parameter_set<Distribution, Law>;

  using Law::Law;
  distribution() = default;
  explicit distribution(const param_type& given) : Law{static_cast<const Law&>(given)} {}

  /// Does nothing, since no value is kept from one call to the next.
  void reset() {}

  [[nodiscard]] param_type param() const { return param_type(*this, 0); }
  void param(const param_type& given) { static_cast<Law&>(*this) = static_cast<const Law&>(given); }

  template <class Engine>
  ZIGGURAT_PUBLIC_INLINE result_type operator()(Engine& engine) const {
    return value(*this, engine);
  }
  template <class Engine>
  ZIGGURAT_PUBLIC_INLINE result_type operator()(Engine& engine, const param_type& given) const {
    return value(given, engine);
  }

  /// The ends of the support. Where it has none, those of the finite values.
  [[nodiscard]] result_type(min)() const { return limit(false); }
  [[nodiscard]] result_type(max)() const { return limit(true); }

  friend bool operator==(const distribution& a, const distribution& b) {
    return a.param() == b.param();
  }
  friend bool operator!=(const distribution& a, const distribution& b) { return !(a == b); }

  template <class Char, class Traits>
  friend std::basic_ostream<Char, Traits>& operator<<(std::basic_ostream<Char, Traits>& out,
                                                      const distribution& from) {
    state_writer<Char, Traits> writer{out};
    from.save(writer);
    return writer.end();
  }
  template <class Char, class Traits>
  friend std::basic_istream<Char, Traits>& operator>>(std::basic_istream<Char, Traits>& in,
                                                      distribution& into) {
    state_reader<Char, Traits> reader{in};
    return reader.fail_unless(into.restore(reader));
  }

 private:
  friend access;

  template <class Parameters, class Engine>
  ZIGGURAT_INLINE static result_type value(const Parameters& given, Engine& engine) {
    require_engine<Engine>();
    if constexpr (!is_engine<Engine>) {
      return {};
    } else if constexpr (std::is_same_v<decltype(given.draw(engine)), real>) {
      return round_inside<result_type>(given.draw(engine), given.support());
    } else {
      return given.draw(engine);
    }
  }

  [[nodiscard]] result_type limit(bool upper) const {
    if constexpr (std::is_floating_point_v<result_type>) {
      const interval ends = inside<result_type>({this->support().low, this->support().high});
      return static_cast<result_type>(upper ? ends.high + 0.0 : ends.low);
    } else {
      return upper ? this->greatest() : this->least();
    }
  }

  template <class Writer>
  void save(Writer& writer) const {
    writer.heading(Law::name, type_tag<result_type>());
    if constexpr (Law::variant != 0) {
      writer.word(Law::variant);
    }
    this->parameters()([&](const auto&... each) { (write_parameter(writer, each), ...); });
  }

  template <class Reader>
  bool restore(Reader& reader) {
    std::uint64_t found = 0;
    if (!reader.heading(Law::name, type_tag<result_type>()) ||
        (Law::variant != 0 && !(reader.word(found) && found == Law::variant))) {
      return false;
    }
    const auto take = [&](auto... each) {
      const bool good = (read_parameter(reader, each) && ...) && reader.end() && allows(each...);
      if (good) {
        param(param_type(each...));
      }
      return good;
    };
    return this->parameters()(
        [&](const auto&... like) { return take(std::decay_t<decltype(like)>{}...); });
  }

  template <class... Values>
  static bool allows(const Values&... values) {
    return Law::check(asked, values...);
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

/// For deduction guides: the type of a first argument, or the result type of a param_type.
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
