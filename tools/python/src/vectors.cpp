// The methods whose parameters are vectors.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <stdexcept>
#include <vector>
#include <ziggurat/distributions/dirichlet.hpp>
#include <ziggurat/distributions/multinomial.hpp>
#include <ziggurat/distributions/multivariate_hypergeometric.hpp>
#include <ziggurat/distributions/multivariate_normal.hpp>
#include <ziggurat/weighted.hpp>

#include "elements.hpp"
#include "module.hpp"

namespace binding {
namespace {

using std::int64_t;

/// Fills whole draws of a law, of reals in either precision or of counts.
template <class Law>
void fill_vectors(stream& own, const array& out, const Law& law) {
  with_elements<typename Law::result_type::value_type>(out, [&](auto all) {
    own.draw(all.count, [&](word_source& source) { ziggurat::fill(all, source, law); });
  });
}

/// (alpha, size, dtype)
nb::object call_dirichlet(nb::handle self, const arguments& given) {
  const array alpha = as_flat(given[0], NPY_FLOAT64);
  const int type = type_of_dtype(given[2]);
  shape lengths;
  if (!alpha.is_valid() || alpha.axes() != 1 || alpha.size() == 0 || !is_real_type(type) ||
      !apply_size(given[1], lengths) || !lengths.append(static_cast<npy_intp>(alpha.size()))) {
    return {};
  }
  const span<const double> all = alpha.elements<const double>();
  if (!std::all_of(all.begin(), all.end(), [](double a) { return a > 0 && a < 1e290; })) {
    return {};
  }
  array out = new_array(lengths, type);
  fill_vectors(*origin_of(self).source, out, ziggurat::dirichlet_distribution<>{all});
  return std::move(out);
}

/// A flat array of doubles, read as rows along its last axis. They broadcast as numbers do.
class rows {
 public:
  explicit rows(nb::handle given) : values_{as_flat(given, NPY_FLOAT64)} {
    if (values_.is_valid() && values_.axes() > 0 && values_.length(values_.axes() - 1) > 0) {
      width = values_.length(values_.axes() - 1);
      lengths = values_.lengths(1);
      all = values_.elements<const double>();
    }
  }

  [[nodiscard]] bool is_valid() const { return width > 0; }
  [[nodiscard]] std::size_t count() const { return all.count / width; }
  [[nodiscard]] span<const double> operator[](std::size_t i) const {
    return {all.first + i * width, width};
  }

  std::size_t width = 0;
  shape lengths;  ///< Without the last axis.
  span<const double> all{};

 private:
  array values_;
};

/// NumPy gives the last outcome whatever probability the others leave. A plain sum decides it,
/// since a seed's values must not change.
double rest_after(span<const double> row) {
  return 1 - std::accumulate(row.begin(), row.end() - 1, 0.0);
}

/// Whether all but the last add up to at most 1, by Kahan's compensated sum as in NumPy.
bool leaves_a_rest(span<const double> row) {
  double sum = 0;
  double excess = 0;
  for (const double p : span<const double>{row.first, row.count - 1}) {
    const double term = p - excess;
    const double next = sum + term;
    excess = (next - sum) - term;
    sum = next;
  }
  return sum <= 1 + 1e-12;
}

/// A plain sum of many probabilities can be off by more than NumPy allows. A Generator then keeps
/// NumPy's own values, and so only FastGenerator `compensates`.
bool are_probabilities(const rows& pvals, bool compensates) {
  for (std::size_t i = 0; i < pvals.count(); ++i) {
    const span<const double> row = pvals[i];
    if (!std::all_of(row.begin(), row.end(), [](double p) { return p >= 0 && p <= 1; }) ||
        (rest_after(row) < -1e-12 && !(compensates && leaves_a_rest(row)))) {
      return false;
    }
  }
  return true;
}

/// (n, pvals, size)
nb::object call_multinomial(bool compensates, nb::handle self, const arguments& given) {
  int64_t one_n = 0;
  const bool is_one_n = read_number(given[0], one_n);
  const array n = is_one_n ? array{} : as_flat(given[0], NPY_INT64);
  const rows pvals{given[1]};
  if (!(is_one_n || n.is_valid()) || !pvals.is_valid() || pvals.count() == 0 ||
      !are_probabilities(pvals, compensates)) {
    return {};
  }
  const span<const int64_t> trials =
      is_one_n ? span<const int64_t>{&one_n, 1} : n.elements<const int64_t>();
  const shape n_lengths = is_one_n ? shape{} : n.lengths();
  shape draws = pvals.lengths;
  if (std::any_of(trials.begin(), trials.end(), [](int64_t k) { return k < 0; }) ||
      !draws.broadcast(n_lengths) || !apply_size(given[2], draws)) {
    return {};
  }
  shape lengths = draws;
  if (!lengths.append(static_cast<npy_intp>(pvals.width))) {
    return {};
  }

  array out = new_array(lengths, NPY_INT64);
  const span<int64_t> counts = out.elements<int64_t>();
  // One law serves all draws, or else each has its own.
  const std::size_t run = trials.count == 1 && pvals.count() == 1 ? counts.count : pvals.width;
  origin_of(self).source->draw(counts.count, [&](word_source& source) {
    std::vector<double> weights;
    for (std::size_t i = 0; i * run < counts.count; ++i) {
      const span<const double> row = pvals[draws.index_in(pvals.lengths, i)];
      weights.assign(row.begin(), row.end());
      weights.back() = std::max(rest_after(row), 0.0);
      const ziggurat::multinomial_distribution law{trials.first[draws.index_in(n_lengths, i)],
                                                   weights};
      ziggurat::fill(span<int64_t>{counts.first + i * run, run}, source, law);
    }
  });
  return std::move(out);
}

using row_verb = void (*)(span<int64_t>&, span<const double>&, words&);

/// (weights, size)
nb::object call_categorical(row_verb verb, nb::handle self, const arguments& given) {
  if (is_array_subclass(given[0])) {
    return {};
  }
  const rows weights{given[0]};
  const origin from = origin_of(self);
  shape lengths = weights.lengths;
  if (!weights.is_valid() || !apply_size(from, given[1], lengths)) {
    return {};
  }
  array out = new_array(lengths, NPY_INT64);
  const span<int64_t> indices = out.elements<int64_t>();
  const array ids = from.source != nullptr ? array{} : result_of<array>([&] {
    return PyArray_FROM_OTF(from.ids.ptr(), NPY_UINT64, NPY_ARRAY_IN_ARRAY | NPY_ARRAY_FORCECAST);
  });
  const auto draw = [verb](span<int64_t> some, span<const double> entries, words& source) {
    verb(some, entries, source);
  };
  const std::size_t work = std::max(indices.count * weights.width, weights.all.count);
  use_origin(from, work, [&](any_engine* engine) {
    words source =
        block_origin{engine, ids.is_valid() ? ids.bytes() : nullptr, from.seed, from.step}.take(
            indices.count);
    if (indices.count == weights.count()) {
      return draw(indices, weights.all, source);
    }
    // Rows repeat, and go one at a time. A rehearsal on other words checks them all first.
    std::vector<int64_t> unused(weights.count());
    const std::vector<std::uint64_t> zeros(unused.size());
    words rehearsal{span<const std::uint64_t>{zeros.data(), zeros.size()}};
    draw({unused.data(), unused.size()}, weights.all, rehearsal);
    for (std::size_t i = 0; i < indices.count; ++i) {
      if ((i + 1) % (signal_interval / weights.width + 1) == 0) {
        heed_signals();
      }
      draw({indices.first + i, 1}, weights[lengths.index_in(weights.lengths, i)], source);
    }
  });
  const bool is_one = given[1].is_none() && lengths.axes() == 0;
  return is_one ? as_number(number_type::int64, out.bytes()) : std::move(out);
}

struct normal_of_any_matrix : ziggurat::multivariate_normal_distribution<> {
  double take(span<const double> mean, span<const double> matrix) {
    return take_any_({mean.begin(), mean.end()}, {matrix.begin(), matrix.end()});
  }
};

/// Returns false, and draws nothing, if a number is not finite, or if no covariance is found within
/// `tolerance` of each entry. A tolerance of 0 takes only a matrix whose correlations are valid.
bool multivariate_normal(stream& own, const array& out, const array& mean, const array& covariance,
                         double tolerance) {
  normal_of_any_matrix law;
  const span<const double> means = mean.elements<const double>();
  const span<const double> matrix = covariance.elements<const double>();
  double error = 0;
  try {
    for_values(matrix.count, [&] { error = law.take(means, matrix); });
  } catch (const std::invalid_argument&) {
    return false;
  }
  if (error > 0 && !(error <= tolerance)) {
    return false;
  }
  fill_vectors<ziggurat::multivariate_normal_distribution<>>(own, out, law);
  return true;
}

}  // namespace

void bind_vectors(nb::module_& module) {
  add_shortcut(module, "dirichlet", call_dirichlet);
  for (const bool fast : {false, true}) {
    add_shortcut(module, fast ? "fast_multinomial" : "multinomial",
                 [fast](nb::handle self, const arguments& given) {
                   return call_multinomial(fast, self, given);
                 });
  }
  const auto add_rows = [&](const char* name, row_verb verb) {
    add_shortcut(module, name, [verb](nb::handle self, const arguments& given) {
      return call_categorical(verb, self, given);
    });
  };
  add_rows("categorical", ziggurat::categorical);
  add_rows("log_categorical", ziggurat::log_categorical);
  module.def("multivariate_hypergeometric",
             [](stream& own, const array& out, int64_t draws, const array& counts) {
               fill_vectors(own, out,
                            ziggurat::multivariate_hypergeometric_distribution{
                                draws, counts.elements<const int64_t>()});
             });
  module.def("multivariate_normal", multivariate_normal);
}

}  // namespace binding
