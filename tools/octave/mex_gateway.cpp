// The +ziggurat package's gateway for MATLAB.
#include <mex.h>

#include <array>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <string>
#include <vector>

#include "core.hpp"

namespace binding {
namespace {

/// A character array, or a string object. The C interface cannot read one, so the host converts it.
std::optional<std::string> characters_of(const mxArray* array) {
  if (array != nullptr && mxIsClass(array, "string")) {
    auto* given = const_cast<mxArray*>(array);
    mxArray* converted = nullptr;
    array =
        mexCallMATLABWithTrap(1, &converted, 1, &given, "char") == nullptr ? converted : nullptr;
  }
  if (array == nullptr || !mxIsChar(array)) {
    return std::nullopt;
  }
  char* const characters = mxArrayToString(array);
  std::string text = characters == nullptr ? "" : characters;
  mxFree(characters);
  return text;
}

template <class Element>
void read_as(const mxArray* array, argument& found) {
  const auto* const data = static_cast<const Element*>(mxGetData(array));
  found.element = [data](std::size_t i) { return static_cast<double>(data[i]); };
  if constexpr (std::is_integral_v<Element>) {
    found.of = argument::type::integer;
    found.exactly = found.count > 0 ? static_cast<unsigned long long>(+data[0]) : 0;
  }
}

argument argument_of(const mxArray* array) {
  argument found;
  if (const auto text = characters_of(array)) {
    found.is = argument::kind::text;
    found.text = *text;
  } else if (mxIsStruct(array)) {
    found.is = argument::kind::state;
    found.text =
        characters_of(mxGetNumberOfElements(array) == 1 ? mxGetField(array, 0, "State") : nullptr)
            .value_or("");
  } else if ((mxIsNumeric(array) || mxIsLogical(array)) && !mxIsComplex(array) &&
             !mxIsSparse(array)) {
    found.is = argument::kind::numbers;
    found.size.assign(mxGetDimensions(array),
                      mxGetDimensions(array) + mxGetNumberOfDimensions(array));
    found.count = mxGetNumberOfElements(array);
    found.of = mxIsSingle(array) ? argument::type::float32 : argument::type::float64;
    switch (mxGetClassID(array)) {
      // clang-format off
      case mxDOUBLE_CLASS: read_as<double>(array, found); break;
      case mxSINGLE_CLASS: read_as<float>(array, found); break;
      case mxINT8_CLASS: read_as<std::int8_t>(array, found); break;
      case mxINT16_CLASS: read_as<std::int16_t>(array, found); break;
      case mxINT32_CLASS: read_as<std::int32_t>(array, found); break;
      case mxINT64_CLASS: read_as<std::int64_t>(array, found); break;
      case mxUINT16_CLASS: read_as<std::uint16_t>(array, found); break;
      case mxUINT32_CLASS: read_as<std::uint32_t>(array, found); break;
      case mxUINT64_CLASS: read_as<std::uint64_t>(array, found); break;
      default: read_as<std::uint8_t>(array, found);  // And logical.
        // clang-format on
    }
  }
  return found;
}

mxArray* answer(int count, const mxArray* const* arrays) {
  arguments given;
  std::transform(arrays, arrays + count, std::back_inserter(given), argument_of);
  mxArray* result = nullptr;
  const auto state = call(given, [&](const shape& size, bool floats) {
    std::vector<mwSize> extents(size.begin(), size.end());
    result = mxCreateUninitNumericArray(static_cast<mwSize>(extents.size()), extents.data(),
                                        floats ? mxSINGLE_CLASS : mxDOUBLE_CLASS, mxREAL);
    return mxGetData(result);
  });
  return state ? mxCreateString(state->c_str()) : result;
}

}  // namespace
}  // namespace binding

void mexFunction(int /*nlhs*/, mxArray* plhs[], int nrhs, const mxArray* prhs[]) {
  if (mexIsLocked() == 0) {
    mexLock();  // Or `clear all` would unload the file, and the stream with it.
  }
  // The host's error may not run destructors, so it is raised only once nothing here needs one.
  const char* identifier = "ziggurat:failed";
  std::array<char, 256> message{};
  try {
    plhs[0] = binding::answer(nrhs, prhs);
    return;
  } catch (const std::exception& error) {
    if (const auto* const refused = dynamic_cast<const binding::refusal*>(&error)) {
      identifier = refused->identifier;
    }
    std::snprintf(message.data(), message.size(), "%s", error.what());
  }
  mexErrMsgIdAndTxt(identifier, "%s", message.data());
}
