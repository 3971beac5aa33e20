// The geometry of a ziggurat: its layers, the regions they leave, and each box's chord bounds.
#pragma once

#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

#include "densities.hpp"
#include "quad.hpp"

namespace tables {

/// Each vector has an entry for each layer, and a last one for the cap.
struct geometry {
  std::size_t slots = 0;
  std::vector<quad> widths;
  std::vector<quad> heights;
  std::vector<quad> areas;
  std::vector<quad> below_chord;
  std::vector<quad> above_chord;

  [[nodiscard]] std::size_t layer_count() const { return widths.size() - 1; }
};

/// Stacks layers of area 1/slots under the curve until no more fit.
inline void stack_layers(const density& law, geometry& shape) {
  const quad target = 1 / static_cast<quad>(shape.slots);
  quad floor = 0;
  quad right = law.far_right;
  for (;;) {
    const auto area = [&](quad x) { return x * (law.curve(x) - floor); };
    // The area rises to one peak and falls again. The wider of its two roots lies past the peak.
    const quad peak =
        bisect(0, right, [&](quad x) { return law.curve(x) - floor + x * law.slope(x) > 0; });
    if (area(peak) < target) {
      break;
    }
    right = bisect(peak, right, [&](quad x) { return area(x) > target; });
    floor = law.curve(right);
    shape.widths.push_back(right);
    shape.heights.push_back(floor);
  }
  shape.widths.push_back(0);
  shape.heights.push_back(law.curve(0));
}

inline void measure_regions(const density& law, geometry& shape) {
  shape.areas.push_back(law.area_beyond(shape.widths[0]));
  for (std::size_t box = 1; box <= shape.layer_count(); ++box) {
    const quad left = shape.widths[box];
    const quad right = shape.widths[box - 1];
    shape.areas.push_back(law.area_beyond(left) - law.area_beyond(right) -
                          (right - left) * shape.heights[box - 1]);
  }
}

/// How far the curve strays below and above a line, between two points.
struct straying {
  quad below;
  quad above;
};

/// The line has the height `start` at `left`. Only the sides that the curve bends to are measured.
inline straying stray(const density& law, quad left, quad right, quad start, quad slope) {
  const auto rise = [&](quad x) { return law.curve(x) - start - slope * (x - left); };
  // The curve is farthest from a chord where the two are parallel: at most once on each side of
  // the inflection.
  const quad turn = std::clamp(law.inflection, left, right);
  straying by{0, 0};
  if (turn > left) {
    by.above =
        std::max<quad>(rise(bisect(left, turn, [&](quad x) { return law.slope(x) > slope; })), 0);
  }
  if (turn < right) {
    by.below =
        std::max<quad>(-rise(bisect(turn, right, [&](quad x) { return law.slope(x) < slope; })), 0);
  }
  return by;
}

/// Finds how far the curve strays from each box's chord, as a fraction of the box's height.
inline void bound_chords(const density& law, geometry& shape) {
  // The sampler's boxes have doubles for corners, so the bounds must hold for those.
  const auto stored = [](quad x) -> quad { return static_cast<double>(x); };
  shape.below_chord.push_back(0);  // The tail has no box.
  shape.above_chord.push_back(0);
  for (std::size_t box = 1; box <= shape.layer_count(); ++box) {
    const quad left = stored(shape.widths[box]);
    const quad right = stored(shape.widths[box - 1]);
    const quad top = stored(shape.heights[box]);
    const quad height = top - stored(shape.heights[box - 1]);
    const straying by = stray(law, left, right, top, -height / (right - left));
    shape.above_chord.push_back(by.above / height);
    shape.below_chord.push_back(by.below / height);
  }
}

inline void check(const geometry& shape) {
  const quad tolerance = 1e-28;
  quad total = 0;
  for (std::size_t layer = 0; layer < shape.layer_count(); ++layer) {
    const quad floor = layer == 0 ? 0 : shape.heights[layer - 1];
    const quad area = shape.widths[layer] * (shape.heights[layer] - floor);
    if (abs(area * static_cast<quad>(shape.slots) - 1) > tolerance) {
      throw std::runtime_error("layer " + std::to_string(layer) + " has the wrong area");
    }
    total += area;
  }
  for (const quad area : shape.areas) {
    if (area <= 0) {
      throw std::runtime_error("a region has no area");
    }
    total += area;
  }
  if (abs(total - 1) > tolerance) {
    throw std::runtime_error("the areas do not sum to 1");
  }
}

inline geometry solve(const density& law, std::size_t slots) {
  const std::string count = "a layer count of " + std::to_string(slots);
  if (slots == 0 || (slots & (slots - 1)) != 0) {
    throw std::invalid_argument(count + " is not a power of two, so bits cannot choose a layer");
  }
  if (slots > 2048) {
    throw std::invalid_argument(count + " needs more than the 11 bits that a position leaves");
  }
  geometry shape;
  shape.slots = slots;
  stack_layers(law, shape);
  if (shape.layer_count() == 0) {
    throw std::invalid_argument(count + " is too small: no layer fits under the " + law.name);
  }
  measure_regions(law, shape);
  bound_chords(law, shape);
  check(shape);
  return shape;
}

}  // namespace tables
