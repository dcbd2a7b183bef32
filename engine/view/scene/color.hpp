#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>

namespace tessera {

/// sRGB with straight alpha, laid out as OpenGL's RGBA8.
struct Color {
  std::uint8_t r = 0;
  std::uint8_t g = 0;
  std::uint8_t b = 0;
  std::uint8_t a = 0;

  bool operator==(const Color&) const = default;
  constexpr Color faded(float opacity) const { return {r, g, b, static_cast<std::uint8_t>(a * opacity)}; }
};

constexpr Color rgb(std::uint32_t hex) {
  return {static_cast<std::uint8_t>(hex >> 16), static_cast<std::uint8_t>(hex >> 8),
          static_cast<std::uint8_t>(hex), 255};
}

Color mix(Color from, Color to, float share);
/// Relative luminance, 0 to 1.
float luminance(Color color);
/// White or near-black, whichever stands out more on `background`.
Color contrasting(Color background);

/// Colours through evenly spaced stops.
class ColorRamp {
 public:
  static constexpr int kSteps = 256;

  ColorRamp(std::initializer_list<std::uint32_t> stops);
  /// `share` is clamped to [0, 1]; NaN counts as 0.
  Color at(float share) const {
    const float step = share * (kSteps - 1) + 0.5F;
    return steps_[step > 0 ? static_cast<int>(step < kSteps - 1 ? step : kSteps - 1) : 0];
  }

 private:
  std::array<Color, kSteps> steps_;
};

}  // namespace tessera
