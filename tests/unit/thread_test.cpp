#include <cstdint>
#include <memory>
#include <set>
#include <thread>
#include <vector>
#include <ziggurat/detail/base/shared_pointer.hpp>
#include <ziggurat/ziggurat.hpp>

#include "support/catch.hpp"

#ifdef ZIGGURAT_HAS_FORK
#include <sys/wait.h>
#include <unistd.h>
#endif

TEST_CASE("functions without an engine draw from thread_engine") {
  ziggurat::default_engine copy = ziggurat::thread_engine();
  CHECK(ziggurat::normal() == ziggurat::normal(copy));
  CHECK(ziggurat::exponential<float>() == ziggurat::exponential<float>(copy));
  CHECK(ziggurat::uniform() == ziggurat::uniform(copy));
}

TEST_CASE("each thread has an engine of its own") {
  std::uint64_t a = 0;
  std::uint64_t b = 0;
  std::thread first{[&] { a = ziggurat::thread_engine()(); }};
  std::thread second{[&] { b = ziggurat::thread_engine()(); }};
  const std::uint64_t own = ziggurat::thread_engine()();
  first.join();
  second.join();
  CHECK(std::set<std::uint64_t>{a, b, own, ziggurat::default_engine{}()}.size() == 4);
}

TEST_CASE("threads may copy one shared pointer, whose object goes with its last owner") {
  using pointer = ziggurat::detail::shared_constant<std::shared_ptr<int>>;
  const auto watched = std::make_shared<int>(7);
  pointer first{watched};
  std::vector<std::thread> threads(3);
  for (std::thread& thread : threads) {
    thread = std::thread{[own = first] {
      std::vector<pointer> copies(1000, own);
      copies.assign(500, own);
    }};
  }
  for (std::thread& thread : threads) {
    thread.join();
  }
  pointer last = first;
  first = {};
  CHECK(**last == 7);
  CHECK(watched.use_count() == 2);
  last = {};
  CHECK(watched.use_count() == 1);
}

#ifdef ZIGGURAT_HAS_FORK
TEST_CASE("forked children differ from their parent and each other, through a held reference too") {
  ziggurat::default_engine& held = ziggurat::thread_engine();
  const ziggurat::default_engine before = held;
  std::set<std::uint64_t> seen;
  for (int child = 0; child < 4; ++child) {
    int ends[2];
    REQUIRE(pipe(ends) == 0);
    const pid_t id = fork();
    REQUIRE(id >= 0);
    std::uint64_t word = 0;
    if (id == 0) {
      word = child % 2 == 0 ? held() : ziggurat::thread_engine()();
      _exit(write(ends[1], &word, sizeof word) > 0 ? 0 : 1);
    }
    close(ends[1]);
    CHECK(read(ends[0], &word, sizeof word) == 8);
    close(ends[0]);
    waitpid(id, nullptr, 0);
    seen.insert(word);
  }
  CHECK(held == before);
  seen.insert(held());
  CHECK(seen.size() == 5);
}
#endif
