// The laws whose parameters are vectors.
#include <algorithm>
#include <cstdint>
#include <mutex>
#include <vector>
#include <ziggurat/distributions/dirichlet.hpp>
#include <ziggurat/distributions/discrete.hpp>
#include <ziggurat/distributions/multinomial.hpp>
#include <ziggurat/distributions/multivariate_hypergeometric.hpp>
#include <ziggurat/distributions/multivariate_normal.hpp>

#include "prepared.hpp"

namespace binding {
namespace {

using std::int64_t;

std::vector<double> vector_of(const input& given) {
  const auto* const data = data_of<const double>(given);
  return {data, data + given.size()};
}

/// A batch holds whole draws of `width` numbers. A signal can end the call between two batches.
template <class Value, class Law>
void fill_in_batches(stream& own, const array& out, const Law& law, std::size_t width = 1) {
  const std::size_t batch = ((std::size_t{1} << 20) / width + 1) * width;
  const std::lock_guard held{own.lock};
  with_data<Value>(out, [&](auto* data) {
    for (std::size_t done = 0; done < out.size(); done += batch, heed_signals()) {
      const std::size_t size = std::min(batch, out.size() - done);
      own.visit(size, [&](auto& engine) {
        ziggurat::fill(data + done, data + done + size, engine, law);
      });
    }
  });
}

/// `trials` and the rows of `weights` are one for all, or one for each draw.
void multinomial(stream& own, const array& out, const input& trials, const input& weights) {
  const std::size_t size = weights.shape(weights.ndim() - 1);
  const std::size_t draws = out.size() / size;
  const auto* const n = data_of<const int64_t>(trials);
  const auto* const p = data_of<const double>(weights);
  const auto law = [&](std::size_t i) {
    const double* const row = p + (weights.size() == size ? 0 : i * size);
    return ziggurat::multinomial_distribution{n[trials.size() == 1 ? 0 : i],
                                              std::vector(row, row + size)};
  };
  if (trials.size() == 1 && weights.size() == size) {
    fill_in_batches<int64_t>(own, out, law(0), size);
    return;
  }
  auto* const data = data_of<int64_t>(out);
  own.use(out.size(), [&](any_engine& engine) {
    for (std::size_t i = 0; i < draws; ++i) {
      fill_from(law(i), engine, data + i * size, size);
    }
  });
}

}  // namespace

void bind_vectors(nb::module_& module) {
  module.def("dirichlet", [](stream& own, const array& out, const input& alpha) {
    fill_in_batches<double>(own, out, ziggurat::dirichlet_distribution{vector_of(alpha)},
                            alpha.size());
  });
  module.def("discrete", [](stream& own, const array& out, const input& weights) {
    fill_in_batches<int64_t>(own, out,
                             ziggurat::discrete_distribution<int64_t>{vector_of(weights)});
  });
  module.def("multivariate_hypergeometric", [](stream& own, const array& out, int64_t draws,
                                               const input& counts) {
    const span<const int64_t> all{data_of<const int64_t>(counts), counts.size()};
    fill_in_batches<int64_t>(
        own, out, ziggurat::multivariate_hypergeometric_distribution{draws, all}, all.count);
  });
  module.def("multinomial", multinomial);
  module.def("multivariate_normal",
             [](stream& own, const array& out, const input& mean, const input& covariance) {
               fill_in_batches<double>(own, out,
                                       ziggurat::multivariate_normal_distribution{
                                           vector_of(mean), vector_of(covariance)},
                                       mean.size());
             });
}

}  // namespace binding
