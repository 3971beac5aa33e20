// Samplers of a C function.
#include <variant>
#include <vector>
#include <ziggurat/density.hpp>

#include "rng.hpp"

struct ziggurat_sampler {
  std::variant<ziggurat::sampler<ziggurat::density>, ziggurat::sampler<ziggurat::log_density>> draw;
};

namespace {

template <class Density>
int make(ziggurat_rng* rng, ziggurat_sampler** made, ziggurat_function f, void* context,
         const double* points, std::size_t count) {
  return c_api::guarded(rng, [&] {
    c_api::require(made, "made");
    c_api::require(f, "f");
    c_api::require(points, "points", count);
    const Density density{[=](double x) { return f(x, context); },
                          std::vector(points, points + count)};
    *made = new ziggurat_sampler{ziggurat::sampler{density}};
  });
}

template <class Real>
int sample(ziggurat_rng* rng, Real* out, std::size_t count, const ziggurat_sampler* sampler) {
  return c_api::guarded(rng, [&] {
    c_api::require(out, "out", count);
    c_api::require(sampler, "sampler");
    const auto fill = [=](auto& engine, const auto& draw) {
      ziggurat::fill(out, out + count, engine, draw);
    };
    if (rng->keyed) {
      std::vector<std::uint64_t> kept;
      binding::words source = c_api::words_of(*rng, count, kept);
      std::visit([&](const auto& draw) { fill(source, draw); }, sampler->draw);
    } else {
      std::visit(fill, rng->engine, sampler->draw);
    }
  });
}

}  // namespace

int ziggurat_density(ziggurat_rng* rng, ziggurat_sampler** made, ziggurat_function f, void* context,
                     const double* points, size_t count) {
  return make<ziggurat::density>(rng, made, f, context, points, count);
}
int ziggurat_log_density(ziggurat_rng* rng, ziggurat_sampler** made, ziggurat_function f,
                         void* context, const double* points, size_t count) {
  return make<ziggurat::log_density>(rng, made, f, context, points, count);
}
void ziggurat_sampler_free(ziggurat_sampler* sampler) { delete sampler; }

int ziggurat_sample(ziggurat_rng* rng, double* out, size_t count, const ziggurat_sampler* sampler) {
  return sample(rng, out, count, sampler);
}
int ziggurat_sample_float(ziggurat_rng* rng, float* out, size_t count,
                          const ziggurat_sampler* sampler) {
  return sample(rng, out, count, sampler);
}
