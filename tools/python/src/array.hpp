// NumPy's arrays, through its C interface.
#pragma once

#include <nanobind/nanobind.h>

#define NPY_NO_DEPRECATED_API NPY_1_7_API_VERSION
#include <numpy/arrayobject.h>
#include <numpy/arrayscalars.h>

#include <algorithm>
#include <array>
#include <cfloat>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "engines.hpp"
#include "gil.hpp"

namespace binding {

template <class Value>
inline constexpr int numpy_type = std::is_integral_v<Value>                           ? NPY_INT64
                                  : std::is_same_v<std::remove_const_t<Value>, float> ? NPY_FLOAT32
                                                                                      : NPY_FLOAT64;

/// The lengths of an array's axes.
class shape {
 public:
  /// The limit of NumPy 1. Python's code serves an array with more.
  static constexpr int most_axes = 32;

  shape() {}  // NOLINT(modernize-use-equals-default): that would write 256 bytes of zeros.
  shape(const npy_intp* lengths, int axes) : axes_{axes} {
    std::copy_n(lengths, axes, lengths_.begin());
  }

  [[nodiscard]] int axes() const { return axes_; }
  [[nodiscard]] const npy_intp* begin() const { return lengths_.data(); }
  [[nodiscard]] const npy_intp* end() const { return begin() + axes_; }
  [[nodiscard]] bool operator==(const shape& other) const {
    return std::equal(begin(), end(), other.begin(), other.end());
  }

  /// Adds a last axis. Returns false if there is no room for it.
  [[nodiscard]] bool append(npy_intp length) {
    const bool fits = axes_ < most_axes;
    if (fits) {
      lengths_[static_cast<std::size_t>(axes_++)] = length;
    }
    return fits;
  }

  /// Widens this shape by NumPy's rules of broadcasting. Returns false if the two do not fit.
  [[nodiscard]] bool broadcast(const shape& other) {
    if (const int added = other.axes_ - axes_; added > 0) {
      std::copy_backward(begin(), end(), lengths_.data() + other.axes_);
      std::fill_n(lengths_.begin(), added, 1);
      axes_ = other.axes_;
    }
    npy_intp* own = lengths_.data() + (axes_ - other.axes_);
    for (const npy_intp length : other) {
      if (*own != length && *own != 1 && length != 1) {
        return false;
      }
      *own = length == 1 ? *own : length;
      ++own;
    }
    return true;
  }

  /// Whether an array of the other shape broadcasts to exactly this one.
  [[nodiscard]] bool holds(const shape& other) const {
    shape both{begin(), axes_};
    return other.axes_ == 0 || (both.broadcast(other) && both == *this);
  }

  /// The element of a shape that this one holds, which broadcasts to the element `index` of this
  /// one. Both count in C order.
  [[nodiscard]] std::size_t index_in(const shape& held, std::size_t index) const {
    if (held == *this) {
      return index;
    }
    std::size_t found = 0;
    std::size_t stride = 1;
    for (int back = 1; back <= held.axes_; ++back) {
      const auto length = static_cast<std::size_t>(end()[-back]);
      if (held.end()[-back] != 1) {
        found += index % length * stride;
        stride *= length;
      }
      index /= length;
    }
    return found;
  }

 private:
  int axes_ = 0;
  std::array<npy_intp, most_axes> lengths_;
};

/// A numpy.ndarray, or an object of a subclass. It is null when it is default-constructed.
class array : public nb::object {
 public:
  // NOLINTNEXTLINE(readability-redundant-member-init): in nanobind's macro.
  NB_OBJECT_DEFAULT(array, object, "numpy.ndarray", PyArray_Check)

  [[nodiscard]] PyArrayObject* get() const { return reinterpret_cast<PyArrayObject*>(ptr()); }
  [[nodiscard]] int axes() const { return PyArray_NDIM(get()); }
  [[nodiscard]] std::size_t length(int axis) const {
    return static_cast<std::size_t>(PyArray_DIM(get(), axis));
  }
  [[nodiscard]] std::size_t size() const {
    std::size_t product = 1;
    for (int axis = 0; axis < axes(); ++axis) {
      product *= length(axis);
    }
    return product;
  }
  [[nodiscard]] std::size_t item_size() const {
    return static_cast<std::size_t>(PyArray_ITEMSIZE(get()));
  }
  /// Without the last `dropped` axes. There must be at most `shape::most_axes`.
  [[nodiscard]] shape lengths(int dropped = 0) const {
    return {PyArray_DIMS(get()), axes() - dropped};
  }
  [[nodiscard]] char* bytes() const { return PyArray_BYTES(get()); }

  /// Whether the elements are of that type, in this machine's byte order.
  [[nodiscard]] bool has_type(int type) const {
    const int own = PyArray_TYPE(get());
    return (own == type || PyArray_EquivTypenums(own, type)) && PyArray_ISNOTSWAPPED(get());
  }
  /// Whether it is an aligned C array of that type.
  [[nodiscard]] bool is_flat(int type) const {
    return PyArray_ISCARRAY_RO(get()) && has_type(type);
  }

  /// The elements in the order of their memory, which must have no gaps.
  template <class Value>
  [[nodiscard]] span<Value> elements() const {
    if (!has_type(numpy_type<Value>) || !PyArray_ISONESEGMENT(get()) || !PyArray_ISALIGNED(get()) ||
        !(std::is_const_v<Value> || PyArray_ISWRITEABLE(get()))) {
      throw nb::type_error("an array has the wrong dtype or layout");
    }
    return {reinterpret_cast<Value*>(bytes()), size()};
  }
};

inline array new_array(const shape& lengths, int type) {
  return result_of<array>([&] { return PyArray_SimpleNew(lengths.axes(), lengths.begin(), type); });
}

/// A double that rounds to infinity becomes the greatest float, as one beyond the doubles does.
inline void keep_finite(span<float> values) {
  std::transform(values.begin(), values.end(), values.begin(),
                 [](float x) { return std::min(std::max(x, -FLT_MAX), FLT_MAX); });
}

/// Calls `write` with a span of floats or of Values, as the array has them.
template <class Value = double, class Write>
void with_elements(const array& out, Write write) {
  if constexpr (std::is_same_v<Value, double>) {
    if (out.has_type(NPY_FLOAT32)) {
      write(out.elements<float>());
      keep_finite(out.elements<float>());
      return;
    }
  }
  write(out.elements<Value>());
}

}  // namespace binding
