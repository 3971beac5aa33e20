// Reads the plain forms of NumPy's arguments, for the shortcuts of method.hpp. A reader returns
// false or a null array for any other form, and leaves the error to Python.
#pragma once

#include <cstdint>

#include "array.hpp"
#include "stream.hpp"

namespace binding {

/// Whether it is one of Python's or NumPy's integers. A bool is not, nor a timedelta64.
inline bool is_integer(nb::handle given) {
  return PyLong_CheckExact(given.ptr()) ||
         (PyArray_IsScalar(given.ptr(), Integer) && !PyArray_IsScalar(given.ptr(), Timedelta));
}

inline bool read_number(nb::handle given, std::int64_t& number) {
  if (!is_integer(given)) {
    return false;
  }
  int overflow = 0;
  number = PyLong_AsLongLongAndOverflow(given.ptr(), &overflow);
  return overflow == 0;
}

inline bool read_number(nb::handle given, double& number) {
  if (PyFloat_CheckExact(given.ptr()) || Py_IS_TYPE(given.ptr(), &PyDoubleArrType_Type)) {
    number = PyFloat_AS_DOUBLE(given.ptr());
    return true;
  }
  if (Py_IS_TYPE(given.ptr(), &PyFloatArrType_Type)) {
    number = static_cast<double>(PyArrayScalar_VAL(given.ptr(), Float));
    return true;
  }
  std::int64_t whole = 0;
  const bool is_whole = read_number(given, whole);
  number = static_cast<double>(whole);
  return is_whole;
}

inline bool read_flag(nb::handle given, bool& flag) {
  flag = given.is(Py_True);
  return flag || given.is(Py_False);
}

/// A size that is not None: a length, or a tuple or list of them.
inline bool read_shape(nb::handle given, shape& lengths) {
  const auto append = [&](nb::handle item) {
    std::int64_t length = 0;
    return read_number(item, length) && length >= 0 && length <= NPY_MAX_INTP &&
           lengths.append(static_cast<npy_intp>(length));
  };
  if (!PyTuple_CheckExact(given.ptr()) && !PyList_CheckExact(given.ptr())) {
    return append(given);
  }
  PyObject** const items = PySequence_Fast_ITEMS(given.ptr());
  return std::all_of(items, items + PySequence_Fast_GET_SIZE(given.ptr()), append);
}

/// Widens the shape of some parameters to a size, unless that is None.
inline bool apply_size(nb::handle size, shape& lengths) {
  shape wanted;
  return size.is_none() ||
         (read_shape(size, wanted) && wanted.holds(lengths) && lengths.broadcast(wanted));
}

/// NumPy's number for a dtype in this machine's byte order, or else NPY_NOTYPE.
inline int type_of_dtype(nb::handle dtype) {
  if (dtype.is_none() || dtype.is(reinterpret_cast<PyObject*>(&PyDoubleArrType_Type))) {
    return NPY_FLOAT64;
  }
  if (dtype.is(reinterpret_cast<PyObject*>(&PyInt64ArrType_Type))) {
    return NPY_INT64;
  }
  PyArray_Descr* found = nullptr;
  or_sleep([&] { PyArray_DescrConverter(dtype.ptr(), &found); });
  if (found == nullptr) {
    PyErr_Clear();
    return NPY_NOTYPE;
  }
  const nb::object kept = nb::steal(reinterpret_cast<PyObject*>(found));
  return PyDataType_ISNOTSWAPPED(found) ? found->type_num : NPY_NOTYPE;
}

inline bool is_real_type(int type) { return type == NPY_FLOAT64 || type == NPY_FLOAT32; }

/// As numpy.asarray, but an array of a subclass stays as it is.
inline array as_array(nb::handle given) {
  array found;
  if (PyArray_Check(given.ptr())) {
    found = nb::borrow<array>(given);
  } else {
    PyObject* made = nullptr;
    or_sleep([&] { made = PyArray_FROM_OF(given.ptr(), NPY_ARRAY_ENSUREARRAY); });
    if (made == nullptr) {
      // Ctrl-C must not be lost. Python's code will meet any other exception again.
      if (!PyErr_ExceptionMatches(PyExc_Exception)) {
        throw nb::python_error{};
      }
      PyErr_Clear();
      return {};
    }
    found = nb::steal<array>(made);
  }
  return found.axes() <= shape::most_axes ? found : array{};
}

/// An array of numbers that NumPy casts safely to `type`.
inline array as_numbers(nb::handle given, int type) {
  const array found = as_array(given);
  const int own = found.is_valid() ? PyArray_TYPE(found.get()) : NPY_NOTYPE;
  return PyTypeNum_ISNUMBER(own) && PyArray_CanCastSafely(own, type) ? found : array{};
}

/// The same as a C array of that type, which is a copy if need be.
inline array as_flat(nb::handle given, int type) {
  array found = as_numbers(given, type);
  if (!found.is_valid() || found.is_flat(type)) {
    return found;
  }
  return result_of<array>([&] { return PyArray_FROM_OTF(found.ptr(), type, NPY_ARRAY_IN_ARRAY); });
}

/// A subclass may hide some of its data, as a masked array does.
inline bool is_array_subclass(nb::handle given) {
  return PyArray_Check(given.ptr()) && !PyArray_CheckExact(given.ptr());
}

/// Where a call takes its words from: a generator's stream, or what `keyed` returns.
struct origin {
  nb::object owner;  ///< It keeps `source` alive.
  stream* source = nullptr;
  array ids;  ///< For a quantile, this holds each element's u.
  std::uint64_t seed = 0;
  std::uint64_t step = 0;
};

inline origin origin_of(nb::handle self) {
  static PyObject* const name = PyUnicode_InternFromString("_stream");
  static const nb::handle stream_type = nb::type<stream>();
  origin found;
  found.owner = nb::getattr(self, name);
  if (found.owner.type().is(stream_type)) {
    found.source = nb::inst_ptr<stream>(found.owner);
  } else {
    found.ids = nb::cast<array>(self.attr("_ids"));
    found.seed = nb::cast<std::uint64_t>(self.attr("_seed"));
    found.step = nb::cast<std::uint64_t>(self.attr("_step"));
  }
  return found;
}

/// Runs an action with the origin's engine, which is null if it has none.
inline void use_origin(const origin& from, std::size_t count, callback<any_engine*> action) {
  if (from.source != nullptr) {
    from.source->use(count, [&](any_engine& engine) { action(&engine); });
  } else {
    for_values(count, [&] { action(nullptr); });
  }
}

/// Widens the shape of some parameters to that of a result: by the size, and by keyed ids.
inline bool apply_size(const origin& from, nb::handle size, shape& lengths) {
  if (from.source != nullptr) {
    return apply_size(size, lengths);
  }
  shape wanted;
  return from.ids.axes() <= shape::most_axes && from.ids.lengths().holds(lengths) &&
         lengths.broadcast(from.ids.lengths()) &&
         (size.is_none() || (read_shape(size, wanted) && wanted == lengths));
}

}  // namespace binding
