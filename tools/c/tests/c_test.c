/* The C library, as a C program calls it. */
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ziggurat/ziggurat.h>

static int failures = 0;

static void check(int holds, const char* text, int line) {
  if (!holds) {
    printf("line %d: %s\n", line, text);
    ++failures;
  }
}
#define CHECK(condition) check(condition, #condition, __LINE__)

enum { size = 3001 };

static ziggurat_rng* fresh(void) { return ziggurat_new("xoshiro256pp_x8", 42, 0); }

static int same(const void* a, const void* b, size_t bytes) { return memcmp(a, b, bytes) == 0; }

static void one_word_a_value(const char* engine) {
  static double shapes[size];
  static double scales[size];
  static double fixed[size];
  static double each[size];
  static double by_name[size];
  static float floats[size];
  for (int i = 0; i < size; ++i) {
    shapes[i] = 2.5;
    scales[i] = 3;
  }
  ziggurat_rng* const rng = ziggurat_new(engine, 1, 2);
  char start[ZIGGURAT_TEXT_SIZE];
  CHECK(ziggurat_save(rng, start, sizeof start) == 0);
  CHECK(ziggurat_gamma(rng, fixed, size, 2.5, 3) == 0);
  const double next = ziggurat_next_normal(rng);

  const int32_t three = 3;
  const ziggurat_parameter mixed[] = {{shapes, size, ZIGGURAT_DOUBLE}, {&three, 1, ZIGGURAT_INT32}};
  CHECK(!ziggurat_restore(rng, start) && !ziggurat_gamma_each(rng, each, size, shapes, scales));
  CHECK(!ziggurat_restore(rng, start) &&
        !ziggurat_draw(rng, "gamma", by_name, size, ZIGGURAT_DOUBLE, mixed, 2));
  CHECK(!ziggurat_restore(rng, start) && !ziggurat_gamma_float(rng, floats, size, 2.5, 3));
  CHECK(same(fixed, each, sizeof each) && same(fixed, by_name, sizeof each) &&
        floats[size - 1] == (float)fixed[size - 1]);
  CHECK(!ziggurat_restore(rng, start) && !ziggurat_gamma_each(rng, shapes, size, shapes, scales));
  CHECK(same(fixed, shapes, sizeof each));

  double skipped = 0;
  const uint64_t stream = 2;
  CHECK(!ziggurat_seed(rng, engine, 1, &stream) && !ziggurat_skip(rng, size));
  CHECK(!ziggurat_normal(rng, &skipped, 1, 0, 1) && skipped == next);
  ziggurat_free(rng);
}

static void keyed(void) {
  const uint64_t ids[] = {7, 1ULL << 40, 7};
  int64_t counts[3];
  int64_t own[4];
  ziggurat_rng* const rng = fresh();
  CHECK(!ziggurat_key(rng, 5, ids, 3, 3) && !ziggurat_poisson(rng, counts, 3, 1e9));
  CHECK(ziggurat_poisson(rng, counts, 2, 1) == ZIGGURAT_BAD_SHAPE &&
        isnan(ziggurat_next_uniform(rng)));
  for (int i = 0; i < 3; ++i) {
    CHECK(!ziggurat_seed(rng, "philox4x32", 5, &ids[i]) && !ziggurat_poisson(rng, own, 4, 1e9) &&
          own[3] == counts[i]);
  }
  ziggurat_free(rng);
}

static void failures_change_nothing(void) {
  static double out[size];
  static double shapes[size];
  for (int i = 0; i < size; ++i) {
    out[i] = shapes[i] = i < size - 1 ? 1 : -1;
  }
  ziggurat_rng* const rng = fresh();
  ziggurat_rng* const twin = fresh();
#define FAILS(call, status, text) \
  CHECK((call) == (status) && strstr(ziggurat_error(rng), text) != NULL)
  const ziggurat_parameter all = {shapes, size, ZIGGURAT_DOUBLE};
  const ziggurat_parameter two = {shapes, 2, ZIGGURAT_DOUBLE};
  const double half = 0.5;
  const ziggurat_parameter fraction = {&half, 1, ZIGGURAT_DOUBLE};
  int32_t narrow = 0;
  char text[10];
  FAILS(ziggurat_gamma(rng, out, size, NAN, 1), ZIGGURAT_BAD_PARAMETER, "alpha must be positive");
  FAILS(ziggurat_chi_squared_each(rng, out, size, shapes), ZIGGURAT_BAD_PARAMETER,
        "but is -1 at index 3000");
  FAILS(ziggurat_draw(rng, "gamma", out, size, ZIGGURAT_DOUBLE, &all, 1), ZIGGURAT_BAD_PARAMETER,
        "but is -1 at index 3000");
  FAILS(ziggurat_draw(rng, "gamma", out, size, ZIGGURAT_DOUBLE, &two, 1), ZIGGURAT_BAD_SHAPE,
        "but has 2");
  FAILS(ziggurat_draw(rng, "poisson", out, size, ZIGGURAT_DOUBLE, NULL, 0), ZIGGURAT_BAD_PARAMETER,
        "integers");
  FAILS(ziggurat_draw(rng, "binomial", &narrow, 1, ZIGGURAT_INT32, &fraction, 1),
        ZIGGURAT_BAD_PARAMETER, "whole number");
  FAILS(ziggurat_draw(rng, "gauss", out, size, ZIGGURAT_DOUBLE, NULL, 0), ZIGGURAT_BAD_PARAMETER,
        "is no law");
  FAILS(ziggurat_poisson_int32(rng, &narrow, 1, 3e9), ZIGGURAT_BAD_PARAMETER, "result type holds");
  FAILS(ziggurat_normal(rng, NULL, 1, 0, 1), ZIGGURAT_NULL_POINTER, "out");
  FAILS(ziggurat_normal_each(rng, out, 1, shapes, NULL), ZIGGURAT_NULL_POINTER, "parameter");
  FAILS(ziggurat_seed(rng, "twister", 1, NULL), ZIGGURAT_BAD_PARAMETER, "engine must be");
  FAILS(ziggurat_restore(rng, "ziggurat sfmt19937 v1 00"), ZIGGURAT_BAD_PARAMETER, "damaged");
  FAILS(ziggurat_save(rng, text, sizeof text), ZIGGURAT_BAD_SHAPE, "needs");
  FAILS(ziggurat_shuffle(rng, out, SIZE_MAX, 8), ZIGGURAT_BAD_SHAPE, "no array");
  FAILS(ziggurat_shuffle(rng, out, PTRDIFF_MAX / 3, 3), ZIGGURAT_NO_MEMORY, "memory");
  FAILS(ziggurat_sample(rng, out, size, NULL), ZIGGURAT_NULL_POINTER, "sampler");
  CHECK(ziggurat_normal_each(rng, NULL, 0, NULL, NULL) == 0);
  CHECK(same(out, shapes, sizeof out) &&
        ziggurat_next_exponential(rng) == ziggurat_next_exponential(twin));
  CHECK(ziggurat_new("twister", 1, 0) == NULL && ziggurat_new(NULL, 1, 0) == NULL);
  CHECK(ziggurat_uniform(NULL, out, 1) == ZIGGURAT_NULL_POINTER &&
        isnan(ziggurat_next_normal(NULL)));
  CHECK(strstr(ziggurat_error(NULL), "null") != NULL);
  ziggurat_free(rng);
  ziggurat_free(twin);
  ziggurat_free(NULL);
}

static void single_values(void) {
  const double weights[] = {1, -1, 0, 0};
  const uint64_t id = 7;
  int64_t indices[] = {-1, -1};
  ziggurat_rng* const rng = fresh();
  ziggurat_rng* const twin = fresh();
  FAILS(isnan(ziggurat_next_gamma(rng, -1, 1)) != 0, 1, "alpha must be positive");
  FAILS(ziggurat_next_poisson(rng, NAN), INT64_MIN, "mean must be");
  FAILS(ziggurat_next_categorical(rng, weights, 2), INT64_MIN, "weights[1] must be");
  FAILS(ziggurat_next_categorical(rng, weights, 0), INT64_MIN, "positive weights");
  FAILS(ziggurat_next_log_categorical(rng, NULL, 2), INT64_MIN, "logits is a null pointer");
  FAILS(ziggurat_categorical(rng, indices, 2, weights + 2, 1), ZIGGURAT_BAD_PARAMETER,
        "positive weights");
  FAILS(ziggurat_categorical(rng, indices, 2, weights, SIZE_MAX / 2), ZIGGURAT_BAD_SHAPE,
        "no array");
  FAILS(ziggurat_log_categorical(rng, indices, 2, NULL, 2), ZIGGURAT_NULL_POINTER, "first row");
  FAILS(ziggurat_key_rows(rng, 1, &id, 1, 1, 0), ZIGGURAT_BAD_SHAPE, "width must be positive");
  FAILS(ziggurat_seed_from_entropy(rng, "twister"), ZIGGURAT_BAD_PARAMETER, "engine must be");
  CHECK(indices[0] == -1 && ziggurat_categorical(rng, NULL, 0, NULL, 3) == 0);
  CHECK(ziggurat_next_normal(rng) == ziggurat_next_normal_with(twin, 0, 1));
  CHECK(ziggurat_next_exponential(rng) == ziggurat_next_exponential_with(twin, 1));
  CHECK(ziggurat_next_binomial(NULL, 1, 0.5) == INT64_MIN);
  CHECK(ziggurat_key(rng, 1, &id, 1, 1) == 0);
  FAILS(ziggurat_next_poisson(rng, 1), INT64_MIN, "keyed");
  CHECK(!ziggurat_seed_from_entropy(rng, "sfmt19937") &&
        !ziggurat_seed_from_entropy(twin, "sfmt19937"));
  const double first = ziggurat_next_uniform(rng);
  CHECK(first > 0 && first != ziggurat_next_uniform(twin));
  ziggurat_free(rng);
  ziggurat_free(twin);
}

static void keyed_rows(void) {
  enum { count = 300, width = 3, all = count * width };
  static uint64_t ids[count];
  static double rows[count][width];
  static double logits[count][width];
  static double column[count];
  static int64_t indices[count];
  for (uint64_t i = 0; i < count; ++i) {
    ids[i] = i * i;
  }
  ziggurat_rng* const rng = fresh();
  CHECK(!ziggurat_key_rows(rng, 5, ids, count, 10, width) &&
        !ziggurat_uniform(rng, (double*)rows, all));
  FAILS(ziggurat_uniform(rng, column, count), ZIGGURAT_BAD_SHAPE, "3 elements for each");
  for (uint64_t j = 0; j < width; ++j) {
    CHECK(!ziggurat_key(rng, 5, ids, count, 30 + j) && !ziggurat_uniform(rng, column, count) &&
          !ziggurat_log_categorical(rng, indices, count, (double*)logits, width));
    for (int i = 0; i < count; ++i) {
      CHECK(rows[i][j] == column[i] && indices[i] == (int64_t)(width * column[i]));
    }
  }
  ziggurat_free(rng);
}

static void shuffles(void) {
  int32_t small[20];
  int64_t wide[20];
  char odd[20][3];
  for (int i = 0; i < 20; ++i) {
    wide[i] = small[i] = i;
    memset(odd[i], i, 3);
  }
  ziggurat_rng* const rngs[] = {fresh(), fresh(), fresh()};
  CHECK(!ziggurat_shuffle(rngs[0], small, 20, 4) && !ziggurat_shuffle(rngs[1], wide, 20, 8) &&
        !ziggurat_shuffle(rngs[2], odd, 20, 3));
  int seen = 0;
  int moved = 0;
  for (int i = 0; i < 20; ++i) {
    CHECK(wide[i] == small[i] && odd[i][2] == small[i]);
    seen |= 1 << small[i];
    moved += small[i] != i;
  }
  CHECK(seen == (1 << 20) - 1 && moved > 10);
  for (int i = 0; i < 3; ++i) {
    ziggurat_free(rngs[i]);
  }
}

static double slope(double x, void* rate) { return *(const double*)rate * x; }

static void densities(void) {
  static double out[100000];
  ziggurat_rng* const rng = fresh();
  ziggurat_sampler* sampler = NULL;
  double rate = -2;
  const double points[] = {0, INFINITY};
  CHECK(ziggurat_density(rng, &sampler, slope, &rate, points, 2) == ZIGGURAT_BAD_PARAMETER &&
        sampler == NULL);
  CHECK(!ziggurat_log_density(rng, &sampler, slope, &rate, points, 2) &&
        !ziggurat_sample(rng, out, 100000, sampler));
  double mean = 0;
  for (int i = 0; i < 100000; ++i) {
    mean += out[i] / 100000;
  }
  CHECK(fabs(mean - 0.5) < 4.9 * 0.5 / sqrt(100000)); /* A false alarm in a million. */
  float first = 0;
  CHECK(!ziggurat_seed(rng, "xoshiro256pp_x8", 42, NULL) &&
        !ziggurat_sample_float(rng, &first, 1, sampler) && first == (float)out[0]);
  ziggurat_sampler_free(sampler);
  ziggurat_free(rng);
}

static void in_own_memory(void) {
  const size_t bytes = ziggurat_size();
  char* const memory = calloc(2 * bytes + 3, 1);
  CHECK(ziggurat_seed(ziggurat_in(memory), "sfmt19937", 1, NULL) == 0);
  memcpy(memory + bytes + 3, memory, bytes);
  CHECK(ziggurat_next_normal(ziggurat_in(memory + bytes + 3)) ==
        ziggurat_next_normal(ziggurat_in(memory)));
  free(memory);
}

static void* draw_alone(void* out) {
  ziggurat_rng* const rng = fresh();
  for (int i = 0; i < 20; ++i) {
    ziggurat_beta(rng, out, size, 2, 3);
  }
  ziggurat_free(rng);
  return NULL;
}

static void threads(void) {
  static double out[2][size];
  pthread_t other;
  CHECK(pthread_create(&other, NULL, draw_alone, out[0]) == 0);
  draw_alone(out[1]);
  CHECK(pthread_join(other, NULL) == 0 && same(out[0], out[1], sizeof out[0]) && out[0][0] > 0);
}

int main(void) {
  const char* const engines[] = {"xoshiro256pp_x8", "sfmt19937", "philox4x32", "philox4x64"};
  for (int i = 0; i < 4; ++i) {
    one_word_a_value(engines[i]);
  }
  keyed();
  failures_change_nothing();
  single_values();
  keyed_rows();
  shuffles();
  densities();
  in_own_memory();
  threads();
  printf("C: %d checks failed\n", failures);
  return failures != 0;
}
