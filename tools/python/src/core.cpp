// ziggurat._core, and its Stream. The Python layer checks the arguments first.
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <sstream>
#include <string>

#include "stream.hpp"

namespace binding {

std::uint64_t word_source::next(any_engine& engine) {
  return std::visit(
      [](auto& own) { return ziggurat::uniform_int_distribution<std::uint64_t>{}(own); }, engine);
}

namespace {

using key_words = std::array<std::uint32_t, 8>;

/// A seed sequence that gives a key as it is.
struct plain_key {
  const key_words& key;
  void generate(std::uint32_t* first, const std::uint32_t* last) const {
    std::copy_n(key.begin(), last - first, first);
  }
};

template <class Engine>
struct kind {
  using type = Engine;
};

/// Replaces a stream's engine by `make(kind)`, for the kind that has a name.
template <class Make>
void start(stream& own, const std::string& name, Make make) {
  const auto set = [&](auto chosen) {
    const auto engine = make(chosen);
    own.use(0, [&](any_engine& any) { any = engine; });
  };
  if (name == "sfmt19937") {
    set(kind<ziggurat::sfmt19937>{});
  } else if (name == "xoshiro256pp_x8") {
    set(kind<ziggurat::xoshiro256pp_x8>{});
  } else if (name == "philox4x32") {
    set(kind<ziggurat::philox4x32>{});
  } else if (name == "philox4x64") {
    set(kind<ziggurat::philox4x64>{});
  } else {
    throw std::invalid_argument{
        "engine must be 'sfmt19937', 'xoshiro256pp_x8', 'philox4x32' or 'philox4x64', not '" +
        name + "'"};
  }
}

void seed(stream& own, const std::string& name, std::uint64_t value,
          std::optional<std::uint64_t> number) {
  start(own, name, [&](auto chosen) {
    using Engine = typename decltype(chosen)::type;
    // For the others a lone seed is stream 0, and so philox4x32 keeps all 64 bits of it.
    const bool lone = !number && std::is_same_v<Engine, ziggurat::sfmt19937>;
    return lone ? Engine{value} : Engine{value, number.value_or(0)};
  });
}

void seed_key(stream& own, const std::string& name, const key_words& key) {
  start(own, name, [&](auto chosen) {
    using Engine = typename decltype(chosen)::type;
    if constexpr (std::is_same_v<Engine, ziggurat::sfmt19937>) {
      return Engine::from_key(key.data(), key.size());
    } else {
      plain_key sequence{key};
      return Engine{sequence};
    }
  });
}

std::string save(stream& own) {
  std::ostringstream text;
  own.visit(0, [&](auto& engine) { text << engine; });
  return text.str();
}

void restore(stream& own, const std::string& name, const std::string& saved) {
  start(own, name, [&](auto chosen) {
    typename decltype(chosen)::type engine;
    std::istringstream text{saved};
    if (!(text >> engine)) {
      throw std::invalid_argument{"the saved engine is damaged, or from a later release"};
    }
    return engine;
  });
}

/// The bitgen_t of NumPy's C interface, which its headers would make a build dependency.
struct bit_generator {
  void* state;
  std::uint64_t (*next_uint64)(void*);
  std::uint32_t (*next_uint32)(void*);
  double (*next_double)(void*);
  std::uint64_t (*next_raw)(void*);
};

std::uint64_t next_word(void* state) { return word_source::next(*static_cast<any_engine*>(state)); }

/// Each number takes a whole word, so that the engine is all the state that there is.
void connect(stream& own, const nb::capsule& capsule) {
  void* const target = PyCapsule_GetPointer(capsule.ptr(), "BitGenerator");
  if (target == nullptr) {
    throw nb::python_error{};
  }
  *static_cast<bit_generator*>(target) = {
      &own.engine, next_word,
      [](void* state) { return static_cast<std::uint32_t>(next_word(state) >> 32); },
      [](void* state) { return static_cast<double>(next_word(state) >> 11) * 0x1p-53; },
      [](void* state) {
        return std::visit([](auto& engine) -> std::uint64_t { return engine(); },
                          *static_cast<any_engine*>(state));
      }};
}

bool acquire(stream& own, bool blocking) {
  if (blocking) {
    own.lock.lock();
  }
  return blocking || own.lock.try_lock();
}

void release(stream& own) {
  if (!own.lock.is_mine() || !own.lock.try_lock()) {
    throw std::runtime_error{"cannot release a lock that this thread does not hold"};
  }
  own.lock.unlock();  // For the try, which renews the lock after a fork.
  own.lock.unlock();
}

}  // namespace
}  // namespace binding

NB_MODULE(_core, module) {
  using namespace binding;  // NOLINT(google-build-using-namespace)
  // The fork handler keeps the shared generator alive to the end, and that is no leak.
  nb::set_leak_warnings(false);
  nb::class_<stream>(module, "Stream")
      .def(nb::init<>())
      .def("seed", seed, nb::arg(), nb::arg(), nb::arg().none())
      .def("seed_key", seed_key)
      .def("save", save)
      .def("restore", restore)
      .def("discard",
           [](stream& own, std::uint64_t count) {
             own.visit(0, [=](auto& engine) { engine.discard(count); });
           })
      .def("connect", connect)
      .def("acquire", acquire, nb::arg("blocking") = true)
      .def("release", release)
      .def("__enter__", [](stream& own) { return acquire(own, true); })
      .def("__exit__", [](stream& own, const nb::args& /*exception*/) { release(own); });
  module.def("renew_locks", [] { ++fork_safe_lock::forks; });
  module.def("active_simd", ziggurat::active_simd,
             "The instruction set in use: avx512, avx2, sse2, neon or portable.");
  module.attr("version") =
      nb::str("{}.{}.{}")
          .format(ZIGGURAT_VERSION_MAJOR, ZIGGURAT_VERSION_MINOR, ZIGGURAT_VERSION_PATCH);
  bind_standard(module);
  bind_density(module);
  bind_laws(module);
  bind_vectors(module);
}
