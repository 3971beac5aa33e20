// The loop of elements.hpp, and the shortcut of the scalar methods.
#include "elements.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>
#include <string>

#include "module.hpp"

namespace binding {
namespace {

int numpy_type_of(number_type type) {
  return type == number_type::real64   ? NPY_FLOAT64
         : type == number_type::real32 ? NPY_FLOAT32
                                       : NPY_INT64;
}

/// The arrays of a call, which it reads or writes side by side as runs of contiguous elements.
/// NumPy's iterator casts, broadcasts and buffers them, unless they are already one such run.
class runs {
 public:
  static constexpr std::size_t most = most_parameters + 2;
  using pointers = std::array<char*, most>;

  /// Each array has a slot in `pointers`. The output, if any, must come last.
  void add(std::size_t slot, const array& values, int type, bool is_output = false) {
    slots_[count_] = slot;
    arrays_[count_] = &values;
    types_[count_++] = type;
    has_output_ = is_output;
  }

  /// Calls `use(the first elements, how many)` for each run. It needs the GIL only to begin and to
  /// end, so `around` may give that up while it calls the loop.
  void visit(callback<callback<>> around, callback<const pointers&, std::size_t> use) const {
    pointers at{};
    if (is_one_run()) {
      for (std::size_t i = 0; i < count_; ++i) {
        at[slots_[i]] = arrays_[i]->bytes();
      }
      return around([&] { use(at, arrays_[0]->size()); });
    }
    const std::unique_ptr<NpyIter, void (*)(NpyIter*)> iterator{
        new_iterator(), [](NpyIter* own) { or_sleep([=] { NpyIter_Deallocate(own); }); }};
    if (NpyIter_GetIterSize(iterator.get()) == 0) {
      return;
    }
    NpyIter_IterNextFunc* const next = NpyIter_GetIterNext(iterator.get(), nullptr);
    char* const* const data = NpyIter_GetDataPtrArray(iterator.get());
    const npy_intp* const length = NpyIter_GetInnerLoopSizePtr(iterator.get());
    around([&] {
      do {
        for (std::size_t i = 0; i < count_; ++i) {
          at[slots_[i]] = data[i];
        }
        use(at, static_cast<std::size_t>(*length));
      } while (next(iterator.get()) != 0);
    });
  }

 private:
  [[nodiscard]] bool is_one_run() const {
    for (std::size_t i = 0; i < count_; ++i) {
      const array& own = *arrays_[i];
      const array& last = *arrays_[count_ - 1];
      if (!own.is_flat(types_[i]) ||
          (i + 1 < count_ &&
           (!PyArray_SAMESHAPE(own.get(), last.get()) || (has_output_ && is_shifted(own, last))))) {
        return false;
      }
    }
    return true;
  }

  /// Whether two flat arrays share memory, other than element for element.
  static bool is_shifted(const array& a, const array& b) {
    const auto starts_in = [](const array& one, const array& other) {
      return reinterpret_cast<std::uintptr_t>(one.bytes()) -
                 reinterpret_cast<std::uintptr_t>(other.bytes()) <
             other.size() * other.item_size();
    };
    return (starts_in(a, b) || starts_in(b, a)) &&
           (a.bytes() != b.bytes() || a.item_size() != b.item_size());
  }

  [[nodiscard]] NpyIter* new_iterator() const {
    std::array<PyArrayObject*, most> arrays{};
    std::array<npy_uint32, most> flags{};
    std::array<PyArray_Descr*, most> dtypes{};
    std::array<nb::object, most> kept;
    for (std::size_t i = 0; i < count_; ++i) {
      arrays[i] = arrays_[i]->get();
      flags[i] = (has_output_ && i + 1 == count_ ? NPY_ITER_WRITEONLY : NPY_ITER_READONLY) |
                 NPY_ITER_CONTIG | NPY_ITER_ALIGNED | NPY_ITER_OVERLAP_ASSUME_ELEMENTWISE;
      dtypes[i] = PyArray_DescrFromType(types_[i]);
      kept[i] = nb::steal(reinterpret_cast<PyObject*>(dtypes[i]));
    }
    NpyIter* made = nullptr;
    or_sleep([&] {
      made = NpyIter_MultiNew(static_cast<int>(count_), arrays.data(),
                              NPY_ITER_EXTERNAL_LOOP | NPY_ITER_BUFFERED | NPY_ITER_ZEROSIZE_OK |
                                  NPY_ITER_COPY_IF_OVERLAP,
                              NPY_CORDER, NPY_UNSAFE_CASTING, flags.data(), dtypes.data());
    });
    if (made == nullptr) {
      throw nb::python_error{};
    }
    return made;
  }

  std::array<std::size_t, most> slots_;
  std::array<const array*, most> arrays_;
  std::array<int, most> types_;
  std::size_t count_ = 0;
  bool has_output_ = false;
};

constexpr std::size_t ids_slot = most_parameters;
constexpr std::size_t out_slot = most_parameters + 1;

/// Cuts runs into a law's blocks. Beside an array, a number is repeated for each element.
class block_cutter {
 public:
  block_cutter(const element_law& law, const operands& given) : law_{law}, given_{given} {
    for (std::size_t i = 0; i < law.parameters.arity; ++i) {
      if (given[i].values.is_valid()) {
        parameters.add(i, given[i].values, numpy_type_of(law.parameters.types[i]));
        fixed = false;
      }
    }
  }

  /// Calls `use(block, its first element in the run)` for each block of a run.
  void cut(const runs::pointers& at, std::size_t length,
           callback<const parameter_block&, std::size_t> use) {
    const std::size_t step = fixed ? signal_interval : block_length;
    for (std::size_t from = 0; from < length; from += step) {
      if (unheeded_ >= signal_interval) {
        unheeded_ = 0;
        heed_signals();
      }
      parameter_block block{{}, std::min(step, length - from), fixed};
      repeat(depth_of(block));
      for (std::size_t i = 0; i < law_.parameters.arity; ++i) {
        block.data[i] = at[i] != nullptr ? at[i] + 8 * from : repeated_[i].data();
      }
      use(block, from);
      unheeded_ += block.count;
    }
  }

  runs parameters;
  bool fixed = true;

 private:
  void repeat(std::size_t depth) {
    for (std::size_t i = 0; i < law_.parameters.arity; ++i) {
      for (std::size_t k = depth_; k < depth && !given_[i].values.is_valid(); ++k) {
        std::memcpy(&repeated_[i][8 * k], &given_[i].real, 8);
      }
    }
    depth_ = std::max(depth_, depth);
  }

  const element_law& law_;
  const operands& given_;
  alignas(8) std::array<std::array<char, 8 * block_length>, most_parameters> repeated_;
  std::size_t depth_ = 0;
  std::size_t unheeded_ = 0;
};

/// Throws the refusal of a block's first bad element. `first` is the index of the block's first.
void name_bad_element(const element_law& law, const parameter_block& block, std::size_t first) {
  for (std::size_t i = 0; i < block.count; ++i) {
    try {
      law.check(element_of(block, i));
    } catch (const std::invalid_argument& refusal) {
      throw std::invalid_argument{refusal.what() + (" at index " + std::to_string(first + i))};
    }
  }
}

/// A refusal's index counts the elements of the parameters, broadcast against each other.
void check_elements(const element_law& law, const operands& given) {
  block_cutter blocks{law, given};
  if (blocks.fixed) {
    return law.check(one_block(given));
  }
  std::size_t done = 0;
  const auto check = [&](const parameter_block& block, std::size_t /*from*/) {
    try {
      law.check(block);
    } catch (const std::invalid_argument&) {
      name_bad_element(law, block, done);
      throw;
    }
    done += block.count;
  };
  std::size_t most = 0;
  for (const operand& own : given) {
    most = std::max(most, own.values.is_valid() ? own.values.size() : 0);
  }
  blocks.parameters.visit(
      [&](callback<> loop) { for_values(most, loop); },
      [&](const runs::pointers& at, std::size_t length) { blocks.cut(at, length, check); });
}

/// Checks the parameters, and returns the quickest law that takes them. In a short call, a refusal
/// by the narrower one would cost more than it could save.
const element_law& checked_law(const element_law& law, const operands& given, std::size_t count) {
  if (count > block_length && law.narrower() != nullptr) {
    try {
      check_elements(*law.narrower(), given);
      return *law.narrower();
    } catch (const std::invalid_argument&) {  // The law itself may still take them.
    }
  }
  check_elements(law, given);
  return law;
}

/// The law for a dtype, or null. Counts take float64 too, which is the default of every method.
const element_law* law_for(const scalar_method& method, int type) {
  if (type == NPY_FLOAT32) {
    return method.floats.get();
  }
  const bool fits =
      type == NPY_FLOAT64 || (type == NPY_INT64 && method.wide->output == number_type::int64);
  return fits ? method.wide.get() : nullptr;
}

bool is_good_out(const scalar_method& method, const element_law& law, const array& out) {
  const int type = numpy_type_of(law.output);
  return PyArray_ISWRITEABLE(out.get()) && out.axes() <= shape::most_axes &&
         (method.takes_any_out ? out.has_type(type) : out.is_flat(type));
}

/// `out_place` is where the signature has `out`, or 0 if it has none.
nb::object call_scalar_method(const scalar_method& method, std::size_t out_place, nb::handle self,
                              const arguments& given) {
  const std::size_t arity = method.wide->parameters.arity;
  const nb::handle size = given[arity];
  const nb::handle dtype = given[arity + 1];
  array out;
  if (out_place > 0 && !given[out_place].is_none() && !nb::try_cast(given[out_place], out)) {
    return {};
  }
  const bool follows_out = out.is_valid() && dtype.is_none() && method.takes_any_out;
  const element_law* const law =
      law_for(method, follows_out ? PyArray_TYPE(out.get()) : type_of_dtype(dtype));
  if (law == nullptr || (out.is_valid() && !is_good_out(method, *law, out))) {
    return {};
  }

  operands parameters;
  for (std::size_t i = 0; i < arity; ++i) {
    if (!read_operand(given[i], law->parameters.types[i], parameters[i])) {
      return {};
    }
  }
  const origin from = origin_of(self);
  shape lengths;
  if (!broadcast_operands(parameters, lengths) || !apply_size(from, size, lengths)) {
    return {};
  }

  if (out.is_valid()) {
    const bool is_sized = !size.is_none() || from.source == nullptr;
    if (!(is_sized ? out.lengths() == lengths : out.lengths().holds(lengths))) {
      return {};
    }
  } else if (size.is_none() && lengths.axes() == 0 && from.source != nullptr) {
    alignas(8) char value[8];
    draw_element(*law, parameters, from, value);
    return as_number(law->output, value);
  }
  const array result = out.is_valid() ? out : new_array(lengths, numpy_type_of(law->output));
  fill_elements(*law, parameters, from, result);
  const bool is_one = size.is_none() && !out.is_valid() && lengths.axes() == 0;
  return is_one ? as_number(law->output, result.bytes()) : nb::object{result};
}

/// For Python's code, which has made the values plain and `out` fit them. `source` is a generator,
/// what `keyed` returns, or an array of u.
void fill_for_python(const scalar_method& method, nb::handle source, const nb::list& values,
                     const array& out) {
  const element_law& law =
      method.floats && out.has_type(NPY_FLOAT32) ? *method.floats : *method.wide;
  operands parameters;
  for (std::size_t i = 0; i < law.parameters.arity; ++i) {
    const nb::handle value = values[i];
    if (PyArray_Check(value.ptr())) {
      parameters[i].values = nb::borrow<array>(value);
    } else if (!read_operand(value, law.parameters.types[i], parameters[i])) {
      throw nb::type_error("a parameter has the wrong type");
    }
  }
  origin from;
  if (!nb::try_cast(source, from.ids)) {
    from = origin_of(source);
  }
  fill_elements(law, parameters, from, out);
}

}  // namespace

nb::object as_number(number_type type, const void* value) {
  if (type == number_type::int64) {
    return nb::int_{*static_cast<const std::int64_t*>(value)};
  }
  return nb::float_{type == number_type::real64 ? *static_cast<const double*>(value)
                                                : double{*static_cast<const float*>(value)}};
}

bool read_operand(nb::handle given, number_type type, operand& found) {
  const auto read = [&](nb::handle number) {
    return type == number_type::int64 ? read_number(number, found.whole)
                                      : read_number(number, found.real);
  };
  if (read(given)) {
    return true;
  }
  const array values = as_numbers(given, numpy_type_of(type));
  if (!values.is_valid()) {
    return false;
  }
  if (values.axes() > 0) {
    found.values = values;
    return true;
  }
  return read(result_of([&] { return PyArray_GETITEM(values.get(), values.bytes()); }));
}

bool broadcast_operands(const operands& given, shape& lengths) {
  return std::all_of(given.begin(), given.end(), [&](const operand& own) {
    return !own.values.is_valid() ||
           (own.values.size() > 0 && lengths.broadcast(own.values.lengths()));
  });
}

void fill_elements(const element_law& law, const operands& given, const origin& from,
                   const array& out) {
  const element_law& chosen = checked_law(law, given, out.size());
  block_cutter blocks{law, given};
  runs all = blocks.parameters;
  if (from.ids.is_valid()) {
    all.add(ids_slot, from.ids, PyArray_ISFLOAT(from.ids.get()) ? NPY_FLOAT64 : NPY_UINT64);
  }
  all.add(out_slot, out, out.has_type(NPY_UINT64) ? NPY_UINT64 : numpy_type_of(law.output), true);
  const std::size_t count = out.size();

  const std::size_t width = law.output == number_type::real32 ? 4 : 8;
  any_engine* engine = nullptr;
  all.visit(
      [&](callback<> loop) {
        use_origin(from, count, [&](any_engine* own) {
          engine = own;
          loop();
        });
      },
      [&](const runs::pointers& at, std::size_t length) {
        blocks.cut(at, length, [&](const parameter_block& block, std::size_t first) {
          const char* const ids = at[ids_slot] == nullptr ? nullptr : at[ids_slot] + 8 * first;
          chosen.write(block, at[out_slot] + width * first, {engine, ids, from.seed, from.step});
        });
      });
}

void draw_element(const element_law& law, const operands& given, const origin& from, void* out) {
  law.check(one_block(given));
  const std::lock_guard held{from.source->lock};
  law.write(one_block(given), out, {&from.source->engine, nullptr, 0, 0});
}

void bind_elements(nb::module_& module) {
  nb::class_<scalar_method>(module, "Law")
      .def("fill", fill_for_python)
      .def("shortcut",
           [](const scalar_method& method, std::size_t out_place) {
             return shortcut{[=](nb::handle self, const arguments& given) {
               return call_scalar_method(method, out_place, self, given);
             }};
           })
      .def_prop_ro("counts",
                   [](const scalar_method& own) { return own.wide->output == number_type::int64; })
      .def("is_whole", [](const scalar_method& own, std::size_t which) {
        return own.wide->parameters.types.at(which) == number_type::int64;
      });
}

}  // namespace binding
