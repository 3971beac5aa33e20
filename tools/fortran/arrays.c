/* Hands Fortran's arrays, of any kind, rank and stride, to the C library.
 *
 * Each function returns a status. A failure that is its own, and not the library's, is written to
 * `message`, which is otherwise empty. */
#include <ISO_Fortran_binding.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ziggurat/ziggurat.h>

enum {
  message_size = 128,
  most_parameters = 4,
  no_type = -1
}; /* The first is ziggurat.f90's too. */

/* An array's elements in Fortran's order, one after another. */
typedef struct {
  const CFI_cdesc_t* from;
  void* data;
  size_t count;
  int type;
  int is_copy;
} flat;

static int fail(char* message, int status, const char* text) {
  (void)snprintf(message, message_size, "ziggurat: %s", text);
  return status;
}

static int type_of(const CFI_cdesc_t* array) {
  if (array->type == CFI_type_double || array->type == CFI_type_float) {
    return array->type == CFI_type_double ? ZIGGURAT_DOUBLE : ZIGGURAT_FLOAT;
  }
  if (array->type == CFI_type_int64_t || array->type == CFI_type_int32_t) {
    return array->type == CFI_type_int64_t ? ZIGGURAT_INT64 : ZIGGURAT_INT32;
  }
  return no_type;
}

/* Copies between a section and its flat form. */
static void transfer(const flat* array, int back) {
  const CFI_cdesc_t* const from = array->from;
  CFI_index_t place[CFI_MAX_RANK] = {0};
  CFI_index_t offset = 0;
  for (size_t i = 0; i < array->count; ++i) {
    char* const own = (char*)from->base_addr + offset;
    char* const copy = (char*)array->data + i * from->elem_len;
    memcpy(back ? own : copy, back ? copy : own, from->elem_len);
    for (int axis = 0; axis < from->rank; ++axis) {
      offset += from->dim[axis].sm;
      if (++place[axis] < from->dim[axis].extent) {
        break;
      }
      offset -= place[axis] * from->dim[axis].sm;
      place[axis] = 0;
    }
  }
}

static int flatten(const CFI_cdesc_t* from, flat* array, char* message) {
  *array = (flat){from, from->base_addr, 1, type_of(from), 0};
  int is_contiguous = 1;
  for (int axis = 0; axis < from->rank; ++axis) {
    const CFI_dim_t own = from->dim[axis];
    if (own.extent < 0) {
      return fail(message, ZIGGURAT_BAD_SHAPE,
                  "an array of assumed size has no shape: pass a section");
    }
    is_contiguous &= own.extent == 1 || own.sm == (CFI_index_t)(array->count * from->elem_len);
    array->count *= (size_t)own.extent;
  }
  if (array->count == 0) {
    array->data = array; /* Anywhere but null, which stands for an absent parameter. */
  } else if (!is_contiguous && from->elem_len > 0) {
    array->data = malloc(array->count * from->elem_len);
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

static int conforms(const CFI_cdesc_t* parameter, const CFI_cdesc_t* out) {
  int same = parameter->rank == out->rank;
  for (int axis = 0; same && axis < out->rank; ++axis) {
    same = parameter->dim[axis].extent == out->dim[axis].extent;
  }
  return same || parameter->rank == 0;
}

int ziggurat_fortran_draw(ziggurat_rng* rng, char* message, const char* law, CFI_cdesc_t* out,
                          const CFI_cdesc_t* first, const CFI_cdesc_t* second,
                          const CFI_cdesc_t* third, const CFI_cdesc_t* fourth) {
  const CFI_cdesc_t* const given[most_parameters] = {first, second, third, fourth};
  flat arrays[most_parameters] = {{0}};
  ziggurat_parameter parameters[most_parameters] = {{0}};
  size_t count = 0;
  flat result;
  *message = 0;
  int status = flatten(out, &result, message);
  for (size_t i = 0; i < most_parameters && status == ZIGGURAT_OK; ++i) {
    if (given[i] != NULL) {
      status = conforms(given[i], out)
                   ? flatten(given[i], &arrays[i], message)
                   : fail(message, ZIGGURAT_BAD_SHAPE,
                          "a parameter must be a scalar, or have the shape of the result");
      parameters[i] = (ziggurat_parameter){arrays[i].data, arrays[i].count, arrays[i].type};
      count = i + 1;
    }
  }
  if (status == ZIGGURAT_OK) {
    status = ziggurat_draw(rng, law, result.data, result.count, result.type, parameters, count);
  }
  for (size_t i = 0; i < most_parameters; ++i) {
    release(&arrays[i], 0, status);
  }
  return release(&result, 1, status);
}

int ziggurat_fortran_sample(ziggurat_rng* rng, char* message, CFI_cdesc_t* out,
                            const ziggurat_sampler* sampler) {
  flat result;
  *message = 0;
  int status = flatten(out, &result, message);
  if (status == ZIGGURAT_OK && result.type == ZIGGURAT_DOUBLE) {
    status = ziggurat_sample(rng, result.data, result.count, sampler);
  } else if (status == ZIGGURAT_OK && result.type == ZIGGURAT_FLOAT) {
    status = ziggurat_sample_float(rng, result.data, result.count, sampler);
  } else if (status == ZIGGURAT_OK) {
    status = fail(message, ZIGGURAT_BAD_PARAMETER, "a density needs an output of reals");
  }
  return release(&result, 1, status);
}

int ziggurat_fortran_shuffle(ziggurat_rng* rng, char* message, CFI_cdesc_t* items) {
  flat array;
  *message = 0;
  int status = flatten(items, &array, message);
  if (status == ZIGGURAT_OK) {
    status = ziggurat_shuffle(rng, array.data, array.count, items->elem_len);
  }
  return release(&array, 1, status);
}
