// Indices by weight, for one row or many.
#include <vector>
#include <ziggurat/weighted.hpp>

#include "one_value.hpp"

namespace {

using row = binding::span<const double>;

template <class Choose>
int write_indices(ziggurat_rng* rng, std::int64_t* out, std::size_t count, const double* entries,
                  std::size_t length, Choose choose) {
  return c_api::guarded(rng, [&] {
    c_api::require_rows(count, length);
    c_api::require(out, "out", count);
    c_api::require(entries, "the first row", count * length);
    std::vector<std::uint64_t> kept;
    binding::words source = c_api::words_of(*rng, count, kept);
    choose(binding::span<std::int64_t>{out, count}, row{entries, count * length}, source);
  });
}

}  // namespace

int64_t ziggurat_next_categorical(ziggurat_rng* rng, const double* weights, size_t length) {
  return c_api::next<int64_t>(rng, [=](auto words) {
    c_api::require(weights, "weights", length);
    return ziggurat::draw::categorical(words, row{weights, length});
  });
}
int64_t ziggurat_next_log_categorical(ziggurat_rng* rng, const double* logits, size_t length) {
  return c_api::next<int64_t>(rng, [=](auto words) {
    c_api::require(logits, "logits", length);
    return ziggurat::draw::log_categorical(words, row{logits, length});
  });
}

int ziggurat_categorical(ziggurat_rng* rng, int64_t* out, size_t count, const double* weights,
                         size_t length) {
  return write_indices(rng, out, count, weights, length, [](auto indices, row all, auto& words) {
    ziggurat::categorical(indices, all, words);
  });
}
int ziggurat_log_categorical(ziggurat_rng* rng, int64_t* out, size_t count, const double* logits,
                             size_t length) {
  return write_indices(rng, out, count, logits, length, [](auto indices, row all, auto& words) {
    ziggurat::log_categorical(indices, all, words);
  });
}
