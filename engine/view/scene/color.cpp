#include "tessera/view/scene/color.hpp"

#include <algorithm>
#include <cmath>

namespace tessera {

Color mix(Color from, Color to, float share) {
  const auto channel = [share](float start, float end) {
    return static_cast<std::uint8_t>(std::lround(start + (end - start) * share));
  };
  return {channel(from.r, to.r), channel(from.g, to.g), channel(from.b, to.b), channel(from.a, to.a)};
}

float luminance(Color color) {
  const auto linear = [](float channel) { return std::pow(channel / 255, 2.2F); };
  return 0.2126F * linear(color.r) + 0.7152F * linear(color.g) + 0.0722F * linear(color.b);
}

Color contrasting(Color background) { return luminance(background) > 0.2F ? rgb(0x1b1e27) : rgb(0xffffff); }

ColorRamp::ColorRamp(std::initializer_list<std::uint32_t> stops) {
  const std::size_t last = stops.size() - 1;
  for (int step = 0; step < kSteps; ++step) {
    const float place = static_cast<float>(step * last) / (kSteps - 1);
    const std::size_t before = std::min(static_cast<std::size_t>(place), last - 1);
    steps_[step] = mix(rgb(stops.begin()[before]), rgb(stops.begin()[before + 1]), place - before);
  }
}

}  // namespace tessera
