// Draws the samples, for the tests or for an outside battery.
#pragma once

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <mutex>
#include <system_error>
#include <thread>
#include <ziggurat/detail/base/workers.hpp>
#include <ziggurat/ziggurat.hpp>

#include "binning.hpp"
#include "laws.hpp"
#include "options.hpp"
#include "tally.hpp"

namespace quality {

/// Each task is one stream of the seed, so the samples do not depend on the thread count.
inline constexpr std::uint64_t stream_size = std::uint64_t{1} << 24;

/// A line on the terminal, if there is one, that is rewritten as the run goes on.
class progress {
 public:
  explicit progress(std::uint64_t total) : total_{total} {}

  void show(std::uint64_t done) const {
    if (isatty(STDERR_FILENO) == 0) {
      return;
    }
    const double share = static_cast<double>(done) / static_cast<double>(total_);
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
    const long left = std::lround(spent.count() * (1 - share) / share);
    const std::string line = fmt::format("{:5.1f}%, {}:{:02}:{:02} left", 100 * share, left / 3600,
                                         left / 60 % 60, left % 60);
    fmt::print(stderr, "\r\033[K{}", done < total_ ? line : "");
  }

 private:
  std::uint64_t total_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Calls `use(samples, size)` on one block after another, until it returns false.
template <class Engine, class Distribution, class Use>
void draw_blocks(Engine engine, Distribution distribution, std::uint64_t count, Use use) {
  alignas(64) std::array<double, tally::block_size> block;
  for (bool going = true; going && count > 0;) {
    const auto size = static_cast<std::size_t>(std::min<std::uint64_t>(count, block.size()));
    ziggurat::fill(block.data(), block.data() + size, engine, distribution);
    going = use(block.data(), size);
    count -= size;
  }
}

/// Runs `count(stream, size)` for each stream, and hands the results to `merge` one at a time.
template <class Count, class Merge>
void share_streams(const options& run, Count count, Merge merge) {
  std::mutex guard;
  std::uint64_t done = 0;
  const progress meter{run.samples};
  const std::uint64_t streams = (run.samples - 1) / stream_size + 1;
  const unsigned threads = run.threads != 0 ? run.threads : std::thread::hardware_concurrency();
  ziggurat::detail::run_tasks(
      streams, std::min<std::uint64_t>(threads, streams), [&](std::uint64_t stream) {
        const std::uint64_t size = std::min(stream_size, run.samples - stream * stream_size);
        const auto part = count(stream, size);
        const std::lock_guard lock{guard};
        merge(part);
        meter.show(done += size);
      });
}

template <class Engine, class Distribution>
tally draw_tally(const options& run, const law& exact, const Distribution& distribution) {
  tally total;
  const auto count = [&](std::uint64_t stream, std::uint64_t samples) {
    tally part;
    draw_blocks(Engine{run.seed, stream}, distribution, samples,
                [&](const double* block, std::size_t size) {
                  part.add(exact, block, size);
                  return true;
                });
    return part;
  };
  share_streams(run, count, [&](const tally& part) { total.merge(part); });
  return total;
}

inline verdict judge_listed(const options& run, const listed_law& exact, const source& draw) {
  const binning bins{exact, draw, 2000};
  binning::counts total = bins.no_counts();
  const auto count = [&](std::uint64_t stream, std::uint64_t samples) {
    binning::counts part = bins.no_counts();
    ziggurat::xoshiro256pp_x8 engine{run.seed, stream};
    for (std::vector<double> block; samples > 0; samples -= block.size()) {
      block.resize(std::min<std::uint64_t>(samples, 4096));
      draw(block, engine);
      bins.add(block, part);
    }
    return part;
  };
  share_streams(run, count, [&](const binning::counts& part) {
    std::transform(total.begin(), total.end(), part.begin(), total.begin(), std::plus<>{});
  });
  return bins.judge(total);
}

/// Writes floor(2^32 F(x)), which is uniform if the samples are right. It is no error for the
/// reader to stop first.
template <class Engine, class Distribution>
void write_raw(const options& run, const law& exact, const Distribution& distribution) {
  std::array<std::uint32_t, tally::block_size> words;
  draw_blocks(Engine{run.seed}, distribution, run.samples == 0 ? UINT64_MAX : run.samples,
              [&](const double* samples, std::size_t size) {
                std::transform(samples, samples + size, words.begin(), [&](double x) {
                  return static_cast<std::uint32_t>(std::min(exact.below(x) * 0x1p32, 0x1p32 - 1));
                });
                return std::fwrite(words.data(), sizeof words[0], size, stdout) == size;
              });
  if ((std::ferror(stdout) != 0 || std::fflush(stdout) != 0) && errno != EPIPE) {
    throw std::system_error{errno, std::generic_category(), "--raw: cannot write"};
  }
}

}  // namespace quality
