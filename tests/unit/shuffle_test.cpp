#include <algorithm>
#include <iterator>
#include <list>
#include <map>
#include <numeric>
#include <random>
#include <sstream>
#include <vector>
#include <ziggurat/shuffle.hpp>

#include "support/catch.hpp"
#include "support/engines.hpp"
#include "support/refusal.hpp"
#include "support/statistics.hpp"

namespace {

std::vector<int> deck_of(std::size_t size) {
  std::vector<int> deck(size);
  std::iota(deck.begin(), deck.end(), 0);
  return deck;
}

template <class Draw>
void check_equally_likely(std::size_t outcomes, Draw draw) {
  std::map<std::vector<int>, double> seen;
  for (std::size_t i = 0; i < 100 * outcomes; ++i) {
    ++seen[draw()];
  }
  REQUIRE(seen.size() == outcomes);
  std::vector<double> counts;
  counts.reserve(outcomes);
  for (const auto& [outcome, count] : seen) {
    counts.push_back(count);
  }
  check_chi_square(counts, std::vector<double>(outcomes, 1));
}

}  // namespace

TEST_CASE("every order is as likely as any other") {
  ziggurat::sfmt19937 engine{1};
  for (std::size_t size = 2, orders = 2; size <= 7; orders *= ++size) {
    check_equally_likely(orders, [&] {
      std::vector<int> deck = deck_of(size);
      ziggurat::shuffle(deck.begin(), deck.end(), engine);
      return deck;
    });
  }
}

TEST_CASE("a long shuffle loses nothing, and sends each card anywhere") {
  std::vector<int> deck = deck_of(600'000);
  ziggurat::shuffle(deck, std::mt19937{1});
  uniformity pairs{900};
  for (std::size_t i = 0; i < deck.size(); ++i) {
    pairs.add((std::floor(static_cast<double>(i) / 20'000) + deck[i] / 6e5) / 30);
  }
  pairs.check();
  std::sort(deck.begin(), deck.end());
  CHECK((deck == deck_of(600'000)));
}

TEST_CASE("an unfair word is thrown away, and a short range takes none") {
  scripted_engine engine;
  engine.play({0, UINT64_MAX});
  std::vector<int> deck = deck_of(3);
  ziggurat::shuffle(deck.begin(), deck.begin() + 1, engine);
  ziggurat::shuffle(deck.begin(), deck.begin(), engine);
  ziggurat::shuffle(deck, engine);
  CHECK(engine.used() == 2);
  CHECK(deck == deck_of(3));
}

TEST_CASE("every sample is as likely as any other, and keeps its order where std's does") {
  ziggurat::sfmt19937 engine{1};
  const std::list<int> cards{0, 1, 2, 3, 4, 5, 6};
  check_equally_likely(35, [&] {
    std::vector<int> hand;
    ziggurat::sample(cards, std::back_inserter(hand), 3, engine);
    return hand;
  });
  check_equally_likely(35, [&] {
    std::istringstream text{"0 1 2 3 4 5 6"};
    std::vector<int> hand(3);
    ziggurat::sample(std::istream_iterator<int>{text}, std::istream_iterator<int>{}, hand.begin(),
                     3, engine);
    std::sort(hand.begin(), hand.end());
    return hand;
  });
  int all[9];
  CHECK(ziggurat::sample(cards.begin(), cards.end(), &all[0], 9U, engine) == all + 7);
  CHECK(refuses([&] { ziggurat::sample(cards, &all[0], -1, engine); }, "but is -1"));
}

TEST_CASE("an unqualified shuffle with our engine is still std's") {
  std::vector<int> found = deck_of(50);
  std::vector<int> expected = found;
  shuffle(found.begin(), found.end(), ziggurat::sfmt19937{});
  std::shuffle(expected.begin(), expected.end(), ziggurat::sfmt19937{});
  CHECK(found == expected);
}
