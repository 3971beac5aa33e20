/* Shot noise on an image, in C: each pixel counts photons, with its own brightness as the mean. */
#include <math.h>
#include <stdio.h>
#include <ziggurat/ziggurat.h>

enum { side = 512, pixels = side * side };
static double image[pixels];
static int64_t photons[pixels];

int main(void) {
  for (int row = 0; row < side; ++row) { /* A bright galaxy on a dim sky. */
    for (int column = 0; column < side; ++column) {
      image[row * side + column] = 2 + 20000 * exp(-hypot(column - 256, row - 256) / 25);
    }
  }

  ziggurat_rng* rng = ziggurat_new("xoshiro256pp_x8", 42, 0);
  if (ziggurat_poisson_each(rng, photons, pixels, image) != ZIGGURAT_OK) {
    (void)fprintf(stderr, "%s\n", ziggurat_error(rng));
    ziggurat_free(rng);
    return 1;
  }
  ziggurat_free(rng);

  double noise = 0; /* A Poisson count's variance is its mean, so this is near 1. */
  for (int i = 0; i < pixels; ++i) {
    noise += pow((double)photons[i] - image[i], 2) / image[i] / pixels;
  }
  printf("variance over mean: %.4f\n", noise);
  return fabs(noise - 1) < 0.02 ? 0 : 1;
}
