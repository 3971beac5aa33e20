// The functions of the +ziggurat package, for either host.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <ziggurat/distributions/beta.hpp>
#include <ziggurat/distributions/gamma.hpp>
#include <ziggurat/distributions/poisson.hpp>
#include <ziggurat/ziggurat.hpp>

#include "arguments.hpp"
#include "stream.hpp"
#include "variates.hpp"

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace binding {

using engine = ziggurat::sfmt19937;

/// In small pages, the first touch of a large array takes longer than its variates.
inline void prefer_huge_pages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge = std::size_t{1} << 21;
  if (bytes >= 2 * huge && std::align(huge, huge, data, bytes) != nullptr) {
    madvise(data, bytes / huge * huge, MADV_HUGEPAGE);  // Only advice, so a failure is no matter.
  }
#endif
}

/// Makes the result, and calls `write(first, last, stream)` with pointers of its class.
template <class Write>
void make(const allocator& allocate, const shape& size, bool floats, Write write) {
  const std::size_t count = count_that_fits(size, floats);
  stream& source = shared_stream();
  void* const data = allocate(size, floats);
  prefer_huge_pages(data, count * (floats ? 4 : 8));
  if (floats) {
    write(static_cast<float*>(data), static_cast<float*>(data) + count, source);
  } else {
    write(static_cast<double*>(data), static_cast<double*>(data) + count, source);
  }
}

inline reading read_standard(pair /*none*/) { return {{0, 1}}; }

/// Fast is the same law's `table_writer`.
template <template <class> class Distribution, class Fast>
void standard(arguments given, const allocator& allocate) {
  const bool floats = take_class(given);
  make(allocate, shape_of(given), floats, [](auto* first, auto* last, stream& source) {
    if (source.is_fast()) {
      Fast::write(first, static_cast<std::size_t>(last - first), source.engine, true,
                  [](std::size_t) {
                    return pair{1, 1};
                  });
    } else {
      ziggurat::fill(first, last, std::get<engine>(source.engine),
                     Distribution<std::decay_t<decltype(*first)>>{});
    }
  });
}

template <class Real>
using normal = ziggurat::normal_distribution<Real>;
template <class Real>
using exponential = ziggurat::exponential_distribution<Real>;

template <class Real>
void write_nan(Real* first, Real* last) {
  std::fill(first, last, std::numeric_limits<Real>::quiet_NaN());
}

/// Writes `change(x)` for the variates of a law.
template <class Law, class Real, class Change>
void write_changed(Real* first, Real* last, engine& source, const Law& law, Change change) {
  std::array<typename Law::result_type, 1024> block;
  while (first != last) {
    const auto end = block.begin() + std::min<std::ptrdiff_t>(last - first, block.size());
    ziggurat::fill(block.begin(), end, source, law);
    first = std::transform(block.begin(), end, first,
                           [&](auto x) { return static_cast<Real>(change(x)); });
  }
}

// In normrnd and exprnd a NaN takes a variate too, so that it does not move the others' values.

inline constexpr auto write_normal = [](auto* first, auto* last, engine& source, pair p) {
  const bool good = std::isfinite(p[0]) && std::isfinite(p[1]) && p[1] >= 0;
  write_changed(first, last, source, good ? normal<double>{p[0], p[1]} : normal<double>{},
                [good](double x) { return good ? x : std::nan(""); });
};

inline constexpr auto write_exponential = [](auto* first, auto* last, engine& source, pair p) {
  const double mean = is_positive(p[0]) ? p[0] : std::nan("");
  write_changed(first, last, source, exponential<double>{}, [mean](double x) { return mean * x; });
};

template <class Law>
inline constexpr auto write_positive = [](auto* first, auto* last, engine& source, pair p) {
  if (is_positive(p[0]) && is_positive(p[1])) {
    ziggurat::fill(first, last, source, Law{p[0], p[1]});
  } else {
    write_nan(first, last);
  }
};

inline constexpr auto write_poisson = [](auto* first, auto* last, engine& source, pair p) {
  if (!std::isfinite(p[0]) || p[0] < 0) {
    write_nan(first, last);
  } else if (p[0] < 0x1p63) {
    write_changed(first, last, source, ziggurat::poisson_distribution<std::uint64_t>{p[0]},
                  [](std::uint64_t k) { return k; });
  } else {
    // No integer holds the count. This gamma's law is within 10^-9 of it.
    ziggurat::fill(first, last, source, ziggurat::gamma_distribution{p[0]});
  }
};

/// Fast is the law's `table_writer`. `write` serves a stream that is not fast, unless it is null.
template <class Fast, class Real, class Write, class At>
void write_elements(Real* first, Real* last, stream& source, [[maybe_unused]] Write write,
                    bool scalars, At at) {
  if constexpr (!std::is_null_pointer_v<Write>) {
    if (!source.is_fast()) {
      const std::ptrdiff_t step = scalars ? last - first : 1;
      for (std::size_t i = 0; first != last; first += step) {
        write(first, first + step, std::get<engine>(source.engine), at(i++));
      }
      return;
    }
  }
  Fast::write(first, static_cast<std::size_t>(last - first), source.engine, scalars, at);
}

/// A law whose parameters come first, each a scalar or an array. A second that it lacks is 1. If
/// `has_class`, the class is an argument, and otherwise that of the parameters.
template <class Fast, class Write>
void with_parameters(std::initializer_list<const char*> names, bool has_class, Write write,
                     arguments given, const allocator& allocate) {
  arguments parameters;
  for (const char* const name : names) {
    if (given.empty()) {
      throw refusal{"ziggurat:badParameter", std::string{name} + " is missing"};
    }
    parameters.push_back(numbers(given.front(), "ziggurat:badParameter", name));
    given.erase(given.begin());
  }
  bool floats = has_class && take_class(given);
  std::optional<shape> size = given.empty() ? std::nullopt : std::optional{shape_of(given)};
  bool scalars = true;
  for (const argument& parameter : parameters) {
    if (parameter.count != 1) {
      if (size && *size != parameter.size) {
        throw refusal{"ziggurat:sizeMismatch",
                      "a parameter must be a scalar or of the result's size"};
      }
      size = parameter.size;
      scalars = false;
    }
    floats = floats || (!has_class && parameter.of == argument::type::float32);
  }
  const auto at = [&](std::size_t i) {
    pair found{1, 1};
    std::transform(parameters.begin(), parameters.end(), found.begin(),
                   [i](const argument& own) { return own.element(own.count == 1 ? 0 : i); });
    // Octave's own read the parameter in the class that is asked for.
    found[0] = has_class && floats ? static_cast<float>(found[0]) : found[0];
    return found;
  };
  make(allocate, size.value_or(shape{1, 1}), floats, [&](auto* first, auto* last, stream& source) {
    write_elements<Fast>(first, last, source, write, scalars, at);
  });
}

/// The first argument names the function. ziggurat.rng returns its text, and any other allocates.
inline std::optional<std::string> call(arguments given, const allocator& allocate) {
  const std::string name = given.empty() ? "" : given.front().text;
  given.erase(given.begin(), given.begin() + (given.empty() ? 0 : 1));
  const auto gamma = write_positive<ziggurat::gamma_distribution<>>;
  using fast_gamma = table_writer<laws::gamma, read_positive>;
  using fast_poisson = table_writer<laws::poisson, read_poisson>;
  using fast_exponential = table_writer<laws::exponential, read_exponential>;
  if (name == "rng") {
    return rng(given);
  }
  if (name == "randn") {
    standard<normal, table_writer<laws::normal, read_standard>>(given, allocate);
  } else if (name == "rande") {
    standard<exponential, fast_exponential>(given, allocate);
  } else if (name == "rand") {
    standard<ziggurat::uniform_distribution, table_writer<laws::uniform, read_standard>>(given,
                                                                                         allocate);
  } else if (name == "randg") {
    with_parameters<fast_gamma>({"A"}, true, gamma, given, allocate);
  } else if (name == "randp") {
    with_parameters<fast_poisson>({"L"}, true, write_poisson, given, allocate);
  } else if (name == "normrnd") {
    with_parameters<table_writer<laws::normal, read_normal>>({"MU", "SIGMA"}, false, write_normal,
                                                             given, allocate);
  } else if (name == "exprnd") {
    with_parameters<fast_exponential>({"MU"}, false, write_exponential, given, allocate);
  } else if (name == "gamrnd") {
    with_parameters<fast_gamma>({"A", "B"}, false, gamma, given, allocate);
  } else if (name == "betarnd") {
    with_parameters<table_writer<laws::beta, read_positive>>(
        {"A", "B"}, false, write_positive<ziggurat::beta_distribution<>>, given, allocate);
  } else if (name == "poissrnd") {
    with_parameters<fast_poisson>({"LAMBDA"}, false, write_poisson, given, allocate);
  } else if (name == "binornd") {
    with_parameters<table_writer<laws::binomial, read_binomial>>({"N", "P"}, false, nullptr, given,
                                                                 allocate);
  } else if (name == "nbinrnd") {
    with_parameters<table_writer<laws::any_negative_binomial, read_negative_binomial>>(
        {"R", "P"}, false, nullptr, given, allocate);
  } else {
    throw refusal{"ziggurat:internal", "call this file through the +ziggurat package"};
  }
  return std::nullopt;
}

}  // namespace binding
