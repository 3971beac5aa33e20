/* As relay.cpp. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ziggurat/ziggurat.h>

enum { size = 100 };

int main(void) {
  double reals[4 * size];
  double shapes[size];
  double scales[size];
  double means[size];
  double probabilities[size];
  int64_t trials[size];
  int64_t counts[2 * size];
  for (int i = 0; i < size; ++i) {
    trials[i] = i + 1;
    shapes[i] = (i + 1) / 8.;
    scales[i] = 3;
    means[i] = (i + 1) * shapes[i];
    probabilities[i] = 0.25;
  }
  char text[ZIGGURAT_TEXT_SIZE];
  ziggurat_rng* const rng = ziggurat_new("xoshiro256pp_x8", 42, 0);
  if ((getenv("STATE") != NULL && ziggurat_restore(rng, getenv("STATE"))) ||
      ziggurat_normal(rng, reals, size, 1, 2) ||
      ziggurat_gamma_each(rng, reals + size, size, shapes, scales) ||
      ziggurat_poisson_each(rng, counts, size, means) ||
      ziggurat_binomial_each(rng, counts + size, size, trials, probabilities) ||
      ziggurat_save(rng, text, sizeof text)) {
    return 1;
  }
  for (int i = 0; i < 4 * size; ++i) {
    const double x = i < 2 * size ? reals[i] : (double)counts[i - 2 * size];
    uint64_t bits = 0;
    memcpy(&bits, &x, sizeof x);
    printf("%016" PRIX64 "\n", bits);
  }
  puts(text);
  ziggurat_free(rng);
  return 0;
}
