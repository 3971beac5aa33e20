// Every law of the table as C++'s `variate`, for FastGenerator and for keyed draws.
#include <cstddef>
#include <cstdint>
#include <mutex>

#include "any_negative_binomial.hpp"
#include "parameters.hpp"

namespace binding {
namespace {

/// A law, with its code for floats if it is a real one.
struct variates {
  const law_code* wide;
  const law_code* floats;

  /// `run(write)` calls `write` with the words.
  template <class Run>
  void fill(const array& out, const nb::tuple& given, Run run) const {
    const python_columns parameters{*wide, given, out.size()};
    const auto write = [&](auto* data) {
      const law_code& law = sizeof *data == sizeof(float) ? *floats : *wide;
      run([&](words source) { draw(law, parameters.get(), data, out.size(), source); });
    };
    floats != nullptr ? with_data(out, write) : with_data<std::int64_t>(out, write);
  }
};

void from_stream(const variates& law, stream& own, const array& out, const nb::tuple& given) {
  law.fill(out, given, [&](auto write) {
    own.use(out.size(), [&](any_engine& engine) { write(words{engine, out.size()}); });
  });
}

void from_keys(const variates& law, std::uint64_t seed, std::uint64_t step, const input& ids,
               const array& out, const nb::tuple& given) {
  if (ids.size() != out.size()) {
    throw nb::type_error("there must be an id for each element");
  }
  const span<const std::uint64_t> all{data_of<const std::uint64_t>(ids), ids.size()};
  law.fill(out, given, [&](auto write) {
    for_values(out.size(), [&] { write(words{seed, all, step}); });
  });
}

void check_all(const variates& law, std::size_t count, const nb::tuple& given) {
  check(*law.wide, python_columns{*law.wide, given, count}.get(), count);
}

/// Whether an argument is one of Python's own numbers, and one that a Number holds.
template <class Number>
bool read_plain(nb::handle given, Number& number) {
  return (PyLong_CheckExact(given.ptr()) ||
          (PyFloat_CheckExact(given.ptr()) && std::is_same_v<Number, double>)) &&
         nb::try_cast(given, number);
}

std::uint64_t locked_word(stream& own) {
  const std::lock_guard held{own.lock};
  return word_source::next(own.engine);
}

/// One value, without an array. It is None unless the arguments are plain numbers that the law
/// takes: to ask that in Python would take longer than the draw.
template <class Law, class... Parameters>
nb::object draw_one(stream& own, const nb::tuple& given, const nb::tuple& defaults) {
  const auto draw = [&](Parameters... numbers) -> nb::object {
    std::size_t i = 0;
    [[maybe_unused]] const auto next = [&] { return (i < given.size() ? given : defaults)[i]; };
    if (given.size() > sizeof...(Parameters) ||
        !((read_plain(next(), numbers) && ++i > 0) && ...)) {
      return nb::none();
    }
    const typename Law::template distribution<> law(numbers...);
    return nb::cast(static_cast<typename Law::value>(ziggurat::variate(law, locked_word(own))));
  };
  try {
    return draw(Parameters{}...);
  } catch (const std::invalid_argument&) {
    return nb::none();
  }
}

template <class Law, class... Parameters>
void bind_one(nb::module_& ones, const char* name,
              typename Law::value (* /*types*/)(Parameters...)) {
  ones.def(name, draw_one<Law, Parameters...>);
}

template <class Law>
variates variates_of() {
  if constexpr (std::is_integral_v<typename Law::value>) {
    return {&Law::template code<>, nullptr};
  } else {
    return {&Law::template code<>, &Law::template code<float>};
  }
}

}  // namespace

void bind_variates(nb::module_& module) {
  using std::int64_t;
  nb::class_<variates>(module, "Variates")
      .def("fill", from_stream, nb::arg(), nb::arg().noconvert(), nb::arg())
      .def("keyed", from_keys, nb::arg(), nb::arg(), nb::arg().noconvert(), nb::arg().noconvert(),
           nb::arg())
      .def("check", check_all);
  nb::module_ all = module.def_submodule("variates");
  nb::module_ ones = module.def_submodule("one");
  // NOLINTBEGIN(bugprone-macro-parentheses): these are types.
#define ZIGGURAT_LAW(Value, name, parameters)  \
  all.attr(#name) = variates_of<laws::name>(); \
  bind_one<laws::name>(ones, #name, static_cast<Value(*) parameters>(nullptr));
  // NOLINTEND(bugprone-macro-parentheses)
#include "laws.def"
#undef ZIGGURAT_LAW
  all.attr("any_negative_binomial") = variates_of<laws::any_negative_binomial>();
}

}  // namespace binding
