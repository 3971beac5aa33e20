// A plan (see plan.hpp) whose code does not depend on its law.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>

#include "../engine/split_mix.hpp"
#include "table_plans.hpp"

namespace ziggurat::detail {

/// Draws a Value from Tables if there are any, and otherwise by a method, on each word's stream.
template <class Value, class Tables>
class piece_plan {
 public:
  using result_type = Value;
  static constexpr std::size_t per_word = 1;

  [[nodiscard]] ZIGGURAT_INLINE Value value(std::uint64_t word, std::size_t half) const {
    if (ZIGGURAT_LIKELY(tables_.has_value())) {
      return tables_->value(word, half);
    }
    word_stream stream{word};
    return (*method_)(stream);
  }
  template <class Engine>
  void fill(Engine& engine, std::size_t words, Value* out) const {
    if (tables_) {
      tables_->fill(engine, words, out);
    } else {
      auto draw = [&](Engine& source) { return value(source(), 0); };
      fill_by_calls(out, out + words, engine, draw);
    }
  }

 protected:
  void take(Tables tables) { tables_.emplace(std::move(tables)); }
  void take(std::function<Value(word_stream&)> method) {
    method_ = std::make_shared<const std::function<Value(word_stream&)>>(std::move(method));
  }

 private:
  std::optional<table_plan<Tables>> tables_{};
  std::shared_ptr<const std::function<Value(word_stream&)>> method_{};
};

}  // namespace ziggurat::detail
