// The one MEX file behind the +ziggurat package. Its first argument names the function.
#include <mex.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <exception>
#include <limits>
#include <optional>
#include <sstream>
#include <string>
#include <ziggurat/ziggurat.hpp>

#include "arguments.hpp"

namespace binding {
namespace {

namespace detail = ziggurat::detail;

ziggurat::sfmt19937& engine() {
  static std::optional<ziggurat::sfmt19937> shared;
  if (!shared) {
    shared = ziggurat::sfmt19937::from_entropy();
    mexLock();  // Or `clear all` would unload the file, and the stream with it.
  }
  return *shared;
}

/// Makes an array, and calls `write(data, count)` with a pointer of its class.
template <class Write>
mxArray* make(const shape& size, mxClassID type, Write write) {
  mxArray* const result = new_array(size, type);
  if (type == mxSINGLE_CLASS) {
    write(static_cast<float*>(mxGetData(result)), mxGetNumberOfElements(result));
  } else {
    write(static_cast<double*>(mxGetData(result)), mxGetNumberOfElements(result));
  }
  return result;
}

template <template <class> class Distribution>
mxArray* standard(arguments given) {
  const mxClassID type = take_class(given);
  return make(shape_of(given), type, [](auto* out, std::size_t count) {
    ziggurat::fill(out, out + count, engine(), Distribution<std::decay_t<decltype(*out)>>{});
  });
}

template <class Real>
using normal = ziggurat::normal_distribution<Real>;
template <class Real>
using exponential = ziggurat::exponential_distribution<Real>;

/// A value is shift + scale * x. A parameter out of range makes the shift NaN.
struct scaling {
  double shift;
  double scale;
};

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

struct normrnd {
  using density = detail::normal_density<1024>;
  static constexpr std::array<const char*, 2> names{"MU", "SIGMA"};

  static scaling at(const std::vector<numbers>& parameters, std::size_t index) {
    const double mu = parameters[0].at(index);
    const double sigma = parameters[1].at(index);
    return {std::isfinite(mu) && std::isfinite(sigma) && sigma >= 0 ? mu : not_a_number, sigma};
  }
};

struct exprnd {
  using density = detail::exponential_density<1024>;
  static constexpr std::array<const char*, 1> names{"MU"};

  static scaling at(const std::vector<numbers>& parameters, std::size_t index) {
    const double mu = parameters[0].at(index);
    return {std::isfinite(mu) && mu > 0 ? 0 : not_a_number, mu};
  }
};

/// Every element takes a variate, NaN or not, so that a parameter cannot move the others' values.
template <class Law, class Real>
void write_scaled(const std::vector<numbers>& parameters, bool scalars, Real* out,
                  std::size_t count) {
  using variate = detail::scaled_variate<typename Law::density, Real>;
  if (scalars) {
    const scaling by = Law::at(parameters, 0);
    detail::fill_variates(out, count, engine(), variate{by.shift, by.scale});
    return;
  }
  ziggurat::sfmt19937& source = engine();
  for (std::size_t i = 0; i < count; ++i) {
    const scaling by = Law::at(parameters, i);
    out[i] = variate{by.shift, by.scale}(source);
  }
}

template <class Law>
mxArray* scaled(arguments given) {
  std::vector<numbers> parameters;
  for (const char* const name : Law::names) {
    if (given.empty()) {
      throw refusal{"ziggurat:badParameter", std::string{name} + " is missing"};
    }
    parameters.emplace_back(given.front(), "ziggurat:badParameter", name);
    given.erase(given.begin());
  }

  std::optional<shape> size = given.empty() ? std::nullopt : std::optional{shape_of(given)};
  bool scalars = true;
  mxClassID type = mxDOUBLE_CLASS;
  for (const numbers& parameter : parameters) {
    if (parameter.count != 1) {
      if (size && *size != parameter.size) {
        throw refusal{"ziggurat:sizeMismatch",
                      "a parameter must be a scalar or of the result's size"};
      }
      size = parameter.size;
      scalars = false;
    }
    type = parameter.type == mxSINGLE_CLASS ? mxSINGLE_CLASS : type;
  }
  return make(size.value_or(shape{1, 1}), type, [&](auto* out, std::size_t count) {
    write_scaled<Law>(parameters, scalars, out, count);
  });
}

mxArray* saved_state() {
  std::ostringstream text;
  text << engine();
  std::array<const char*, 2> fields{"Type", "State"};
  mxArray* const state = mxCreateStructMatrix(1, 1, fields.size(), fields.data());
  mxSetField(state, 0, "Type", mxCreateString("sfmt19937"));
  mxSetField(state, 0, "State", mxCreateString(text.str().c_str()));
  return state;
}

ziggurat::sfmt19937 engine_from(const arguments& given) {
  if (given.size() > 2) {
    throw refusal{"ziggurat:badSeed", "give a seed and a stream at most"};
  }
  if (given.size() == 2) {
    return {seed_of(given[0], "the seed"), seed_of(given[1], "the stream")};
  }
  if (mxIsStruct(given[0])) {
    const bool one = mxGetNumberOfElements(given[0]) == 1;
    std::istringstream text{text_of(one ? mxGetField(given[0], 0, "State") : nullptr)};
    ziggurat::sfmt19937 restored;
    if (!(text >> restored)) {
      throw refusal{"ziggurat:badState",
                    "the state is damaged, or not one that ziggurat.rng saved"};
    }
    return restored;
  }
  const std::string word = text_of(given[0]);
  if (word == "shuffle") {
    return ziggurat::sfmt19937::from_entropy();
  }
  return ziggurat::sfmt19937{word == "default" ? 0 : seed_of(given[0], "the seed")};
}

mxArray* rng(const arguments& given) {
  const ziggurat::sfmt19937 next = given.empty() ? engine() : engine_from(given);
  mxArray* const previous = saved_state();
  engine() = next;
  return previous;
}

mxArray* call(const std::string& name, const arguments& given) {
  if (name == "randn") {
    return standard<normal>(given);
  }
  if (name == "rande") {
    return standard<exponential>(given);
  }
  if (name == "rand") {
    return standard<ziggurat::uniform_distribution>(given);
  }
  if (name == "normrnd") {
    return scaled<normrnd>(given);
  }
  if (name == "exprnd") {
    return scaled<exprnd>(given);
  }
  if (name == "rng") {
    return rng(given);
  }
  throw refusal{"ziggurat:internal", "call this file through the +ziggurat package"};
}

}  // namespace
}  // namespace binding

void mexFunction(int /*nlhs*/, mxArray* plhs[], int nrhs, const mxArray* prhs[]) {
  // The host's error may not run destructors, so it is raised only once nothing here needs one.
  const char* identifier = "ziggurat:failed";
  std::array<char, 256> message{};
  try {
    const std::string name = binding::text_of(nrhs > 0 ? prhs[0] : nullptr);
    plhs[0] = binding::call(name, binding::arguments(prhs + std::min(nrhs, 1), prhs + nrhs));
    return;
  } catch (const std::exception& error) {
    if (const auto* const refused = dynamic_cast<const binding::refusal*>(&error)) {
      identifier = refused->identifier;
    }
    std::snprintf(message.data(), message.size(), "%s", error.what());
  }
  mexErrMsgIdAndTxt(identifier, "%s", message.data());
}
