/* Hands Fortran's arrays, of any kind, rank and stride, to the C library.
 *
 * A function that takes a `message` returns a status. A failure that is its own, and not the
 * library's, is written there. Otherwise the message is empty. */
#include <ISO_Fortran_binding.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ziggurat/ziggurat.h>

/* These and `view` are in ziggurat_c.f90.in too. */
enum { message_size = 128, most_parameters = 4, most_axes = 31 };
enum { no_type = -1, described_type = -2, absent = -3 };

/* A copy of an argument's descriptor, which itself lasts for one call only. So the module need
 * never pass an absent argument to C, which Intel's compiler cannot do. */
typedef struct {
  char* data;
  size_t item_size;
  int type;
  int rank;
  int32_t truth; /* For an output of logicals, the bits of .true., and otherwise 0. */
  ptrdiff_t extents[most_axes];
  ptrdiff_t strides[most_axes];
} view;

/* The module gives an argument's type, or says to read it from the descriptor. */
static int type_of(const CFI_cdesc_t* array, int given) {
  if (given != described_type) {
    return given;
  }
  if (array->type == CFI_type_double || array->type == CFI_type_float) {
    return array->type == CFI_type_double ? ZIGGURAT_DOUBLE : ZIGGURAT_FLOAT;
  }
  if (array->type == CFI_type_int64_t || array->type == CFI_type_int32_t) {
    return array->type == CFI_type_int64_t ? ZIGGURAT_INT64 : ZIGGURAT_INT32;
  }
  return no_type;
}

void ziggurat_fortran_view(const CFI_cdesc_t* array, int type, view* made) {
  made->data = array->base_addr;
  made->item_size = array->elem_len;
  made->type = type_of(array, type);
  made->rank = (int)array->rank;
  made->truth = 0;
  for (int axis = 0; axis < made->rank; ++axis) {
    made->extents[axis] = array->dim[axis].extent;
    made->strides[axis] = array->dim[axis].sm;
  }
}

static double real_of(const CFI_cdesc_t* given, int type, int* status) {
  switch (given->rank == 0 ? type_of(given, type) : no_type) {
    case ZIGGURAT_DOUBLE:
      return *(const double*)given->base_addr;
    case ZIGGURAT_FLOAT:
      return *(const float*)given->base_addr;
    case ZIGGURAT_INT64:
      return (double)*(const int64_t*)given->base_addr;
    case ZIGGURAT_INT32:
      return *(const int32_t*)given->base_addr;
    default:
      *status = ZIGGURAT_BAD_PARAMETER;
      return 0;
  }
}

/* A scalar parameter as a real, or below as an integer. Anything else sets `status`. */
double ziggurat_fortran_double(const CFI_cdesc_t* given, int type, int* status) {
  const int is_usual = given->rank == 0 && given->type == CFI_type_double;
  return is_usual ? *(const double*)given->base_addr : real_of(given, type, status);
}

int64_t ziggurat_fortran_int64_t(const CFI_cdesc_t* given, int type, int* status) {
  if (given->rank == 0 && type_of(given, type) == ZIGGURAT_INT64) { /* A double might round it. */
    return *(const int64_t*)given->base_addr;
  }
  const double x = real_of(given, type, status);
  if (x > -0x1p63 && x < 0x1p63 && (double)(int64_t)x == x) {
    return (int64_t)x;
  }
  *status = ZIGGURAT_BAD_PARAMETER;
  return 0;
}

int32_t ziggurat_fortran_int32_t(const CFI_cdesc_t* given, int type, int* status) {
  if (given->rank == 0 && given->type == CFI_type_int32_t) {
    return *(const int32_t*)given->base_addr;
  }
  const int64_t wide = ziggurat_fortran_int64_t(given, type, status);
  if (wide >= INT32_MIN && wide <= INT32_MAX) {
    return (int32_t)wide;
  }
  *status = ZIGGURAT_BAD_PARAMETER;
  return 0;
}

/* An array's elements in Fortran's order, one after another. */
typedef struct {
  const view* from;
  void* data;
  size_t count;
  int is_copy;
} flat;

static int fail(char* message, int status, const char* text) {
  (void)snprintf(message, message_size, "ziggurat: %s", text);
  return status;
}

/* Copies between a section and its flat form. */
static void transfer(const flat* array, int back) {
  const view* const from = array->from;
  ptrdiff_t place[most_axes] = {0};
  ptrdiff_t offset = 0;
  for (size_t i = 0; i < array->count; ++i) {
    char* const own = from->data + offset;
    char* const copy = (char*)array->data + i * from->item_size;
    memcpy(back ? own : copy, back ? copy : own, from->item_size);
    for (int axis = 0; axis < from->rank; ++axis) {
      offset += from->strides[axis];
      if (++place[axis] < from->extents[axis]) {
        break;
      }
      offset -= place[axis] * from->strides[axis];
      place[axis] = 0;
    }
  }
}

static int flatten(const view* from, flat* array, char* message) {
  *array = (flat){from, from->data, 1, 0};
  int is_contiguous = 1;
  for (int axis = 0; axis < from->rank; ++axis) {
    const ptrdiff_t extent = from->extents[axis];
    if (extent < 0) {
      return fail(message, ZIGGURAT_BAD_SHAPE,
                  "an array of assumed size has no shape: pass a section");
    }
    is_contiguous &=
        extent == 1 || from->strides[axis] == (ptrdiff_t)(array->count * from->item_size);
    array->count *= (size_t)extent;
  }
  if (array->count == 0) {
    array->data = array; /* Anywhere but null, which stands for an absent parameter. */
  } else if (!is_contiguous && from->item_size > 0) {
    array->data = malloc(array->count * from->item_size);
    if (array->data == NULL) {
      return fail(message, ZIGGURAT_NO_MEMORY, "there is not enough memory to copy a section");
    }
    array->is_copy = 1;
    transfer(array, 0);
  }
  return ZIGGURAT_OK;
}

/* An output is copied back if the call succeeded. */
static int release(const flat* array, int is_output, int status) {
  if (array->is_copy) {
    if (is_output && status == ZIGGURAT_OK) {
      transfer(array, 1);
    }
    free(array->data);
  }
  return status;
}

/* Whether an array has the shape of `out`, after its first `skipped` axes. */
static int conforms(const view* array, int skipped, const view* out) {
  int same = array->rank == out->rank + skipped;
  for (int axis = 0; same && axis < out->rank; ++axis) {
    same = array->extents[axis + skipped] == out->extents[axis];
  }
  return same;
}

int ziggurat_fortran_draw(ziggurat_rng* rng, char* message, const char* law, const view* out,
                          const view* given, size_t count) {
  flat arrays[most_parameters] = {{0}};
  ziggurat_parameter parameters[most_parameters] = {{0}};
  flat result;
  *message = 0;
  int status = flatten(out, &result, message);
  for (size_t i = 0; i < count && status == ZIGGURAT_OK; ++i) {
    if (given[i].type != absent) {
      status = given[i].rank == 0 || conforms(&given[i], 0, out)
                   ? flatten(&given[i], &arrays[i], message)
                   : fail(message, ZIGGURAT_BAD_SHAPE,
                          "a parameter must be a scalar, or have the shape of the result");
      parameters[i] = (ziggurat_parameter){arrays[i].data, arrays[i].count, given[i].type};
    }
  }
  if (status == ZIGGURAT_OK) {
    status = ziggurat_draw(rng, law, result.data, result.count, out->type, parameters, count);
  }
  if (status == ZIGGURAT_OK && out->truth != 0) {
    for (size_t i = 0; i < result.count; ++i) {
      ((int32_t*)result.data)[i] *= out->truth;
    }
  }
  for (size_t i = 0; i < count; ++i) {
    release(&arrays[i], 0, status);
  }
  return release(&result, 1, status);
}

/* The library takes doubles, and gives indices of 64 bits that count from 0. */
static int choose_in_rows(ziggurat_rng* rng, char* message, const flat* result, const flat* rows,
                          int logarithmic) {
  const size_t narrow = rows->from->type == ZIGGURAT_FLOAT ? rows->count : 0;
  int64_t* const indices = calloc(result->count + 1, sizeof *indices);
  double* const widened = calloc(narrow + 1, sizeof *widened);
  int status = ZIGGURAT_OK;
  if (indices == NULL || widened == NULL) {
    status = fail(message, ZIGGURAT_NO_MEMORY, "there is not enough memory");
  } else {
    for (size_t i = 0; i < narrow; ++i) {
      widened[i] = ((const float*)rows->data)[i];
    }
    status = (logarithmic ? ziggurat_log_categorical : ziggurat_categorical)(
        rng, indices, result->count, narrow > 0 ? widened : rows->data,
        (size_t)rows->from->extents[0]);
    for (size_t i = 0; i < result->count && status == ZIGGURAT_OK; ++i) {
      if (result->from->type == ZIGGURAT_INT64) {
        ((int64_t*)result->data)[i] = indices[i] + 1;
      } else {
        ((int32_t*)result->data)[i] = (int32_t)indices[i] + 1;
      }
    }
  }
  free(indices);
  free(widened);
  return status;
}

int ziggurat_fortran_categorical(ziggurat_rng* rng, char* message, const view* out,
                                 const view* weights, int logarithmic) {
  *message = 0;
  if (!conforms(weights, 1, out)) {
    return fail(message, ZIGGURAT_BAD_SHAPE,
                "the weights must have an axis of categories, and then the shape of the result");
  }
  if (out->type == ZIGGURAT_INT32 && weights->extents[0] > INT32_MAX) {
    return fail(message, ZIGGURAT_BAD_PARAMETER, "so many categories need a result of 64 bits");
  }
  flat result;
  flat rows = {0};
  int status = flatten(out, &result, message);
  if (status == ZIGGURAT_OK) {
    status = flatten(weights, &rows, message);
  }
  if (status == ZIGGURAT_OK) {
    status = choose_in_rows(rng, message, &result, &rows, logarithmic);
  }
  return release(&result, 1, release(&rows, 0, status));
}

int ziggurat_fortran_sample(ziggurat_rng* rng, char* message, const view* out,
                            const ziggurat_sampler* sampler) {
  flat result;
  *message = 0;
  int status = flatten(out, &result, message);
  if (status == ZIGGURAT_OK) {
    status = out->type == ZIGGURAT_DOUBLE
                 ? ziggurat_sample(rng, result.data, result.count, sampler)
                 : ziggurat_sample_float(rng, result.data, result.count, sampler);
  }
  return release(&result, 1, status);
}

int ziggurat_fortran_shuffle(ziggurat_rng* rng, char* message, const view* items) {
  flat array;
  *message = 0;
  int status = flatten(items, &array, message);
  if (status == ZIGGURAT_OK) {
    status = ziggurat_shuffle(rng, array.data, array.count, items->item_size);
  }
  return release(&array, 1, status);
}
