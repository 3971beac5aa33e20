// The +ziggurat package's gateway for Octave, which would copy the result of a MEX file.
#include <octave/oct.h>
// Only after oct.h.
#include <octave/interpreter.h>

#include <exception>
#include <memory>

#include "core.hpp"

namespace binding {
namespace {

argument argument_of(const octave_value& value) {
  argument found;
  if (value.is_string()) {
    found.is = argument::kind::text;
    const charNDArray characters = value.char_array_value();
    found.text.assign(characters.data(), characters.data() + characters.numel());
  } else if (value.isstruct()) {
    found.is = argument::kind::state;
    if (value.numel() == 1) {
      const octave_value field = value.scalar_map_value().getfield("State");
      found.text = field.is_string() && field.rows() == 1 ? field.string_value() : "";
    }
  } else if ((value.isnumeric() || value.islogical()) && value.isreal() && !value.issparse()) {
    found.is = argument::kind::numbers;
    const NDArray elements = value.array_value();  // Doubles are shared, not copied.
    for (int i = 0; i < elements.ndims(); ++i) {
      found.size.push_back(static_cast<std::size_t>(elements.dims()(i)));
    }
    found.count = static_cast<std::size_t>(elements.numel());
    found.element = [elements](std::size_t i) { return elements.data()[i]; };
    if (value.isfloat()) {
      found.of = value.is_single_type() ? argument::type::float32 : argument::type::float64;
    } else {
      found.of = argument::type::integer;
      found.exactly = found.count == 1 ? value.uint64_array_value()(0).value() : 0;
    }
  }
  return found;
}

template <class Real>
void* allocate(Array<Real>& result, const shape& size) {
  dim_vector extents = dim_vector::alloc(static_cast<int>(size.size()));
  for (std::size_t i = 0; i < size.size(); ++i) {
    extents(static_cast<int>(i)) = static_cast<octave_idx_type>(size[i]);
  }
#if OCTAVE_MAJOR_VERSION >= 7 && !defined(OCTAVE_HAVE_STD_PMR_POLYMORPHIC_ALLOCATOR)
  // The array takes this memory over, which spares a pass that fills it with zeros.
  result = Array<Real>{std::allocator<Real>{}.allocate(static_cast<std::size_t>(extents.numel())),
                       extents};
#else
  result = Array<Real>{extents};
#endif
  return result.fortran_vec();
}

octave_value answer(const octave_value_list& values) {
  arguments given;
  for (octave_idx_type i = 0; i < values.length(); ++i) {
    given.push_back(argument_of(values(i)));
  }
  Array<double> doubles;
  Array<float> singles;
  bool single = false;
  const auto state = call(given, [&](const shape& size, bool floats) {
    single = floats;
    return floats ? allocate(singles, size) : allocate(doubles, size);
  });
  if (state) {
    return *state;
  }
  return single ? octave_value{singles} : octave_value{doubles};
}

}  // namespace
}  // namespace binding

DEFMETHOD_DLD(ziggurat_core, interpreter, values, , "The compiled part of the +ziggurat package.") {
  interpreter.mlock();  // Or `clear all` would unload the file, and the stream with it.
  try {
    return binding::answer(values);
  } catch (const binding::refusal& refused) {
    error_with_id(refused.identifier, "%s", refused.what());
  } catch (const std::exception& failure) {
    error_with_id("ziggurat:failed", "%s", failure.what());
  }
}
