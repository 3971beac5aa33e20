// Digests by the name of a law and of a verb, to be held against those that a release made.
#pragma once

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <initializer_list>
#include <list>

#include "digest.hpp"

namespace {  // NOLINT(cert-dcl59-cpp,google-build-namespaces)

class digest_table {
 public:
  struct row {
    const char* law;
    const char* verb;
    digest sum;
    bool is_skipped = false;
  };

  /// Leaves a digest out of this run.
  void skip(const char* law, const char* verb) { find(law, verb).is_skipped = true; }

  digest& at(const char* law, const char* verb) { return find(law, verb).sum; }

  /// Counts the rows that only one side has. A new one is printed as a line of a fixture.
  [[nodiscard]] int count_differences(std::initializer_list<row> released) const {
    int count = 0;
    for (const row& own : rows_) {
      if (!contains(released, own)) {
        std::printf("{\"%s\", \"%s\", {0x%016llx}},\n", own.law, own.verb,
                    static_cast<unsigned long long>(own.sum.value));
        ++count;
      }
    }
    for (const row& own : released) {
      if (!contains(rows_, own)) {
        std::printf("%s, %s: the released values were not made\n", own.law, own.verb);
        ++count;
      }
    }
    return count;
  }

 private:
  static bool is_named(const row& own, const char* law, const char* verb) {
    return std::strcmp(own.law, law) == 0 && std::strcmp(own.verb, verb) == 0;
  }

  ZIGGURAT_NOINLINE row& find(const char* law, const char* verb) {
    for (row& own : rows_) {
      if (is_named(own, law, verb)) {
        return own;
      }
    }
    return rows_.emplace_back(row{law, verb, {}});
  }

  template <class Rows>
  static bool contains(const Rows& rows, const row& wanted) {
    return std::any_of(rows.begin(), rows.end(), [&](const row& own) {
      return is_named(own, wanted.law, wanted.verb) &&
             (own.sum.value == wanted.sum.value || own.is_skipped || wanted.is_skipped);
    });
  }

  std::list<row> rows_;  // A list, so that what `at` gave stays in place.
};

}  // namespace
