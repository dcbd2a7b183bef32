#include "tessera/app/input/gesture.hpp"

#include <numbers>

namespace tessera {

void draw_press_ring(const Canvas& canvas, Vec2 center, double since, double now, Color color) {
  constexpr float kRadius = 15;
  constexpr int kSegments = 36;
  constexpr double kShortestClick = 0.08;  // No ring flashes up for a click.
  if (now - since < kShortestClick) return;
  const auto share = static_cast<float>(std::min(1.0, (now - since) / kLongPressSeconds));
  const auto arc = [&](float turns) {
    std::vector<Vec2> points;
    for (int step = 0; step <= kSegments; ++step) {
      const float angle = 2 * std::numbers::pi_v<float> * turns * step / kSegments;
      points.push_back(center + Vec2{std::sin(angle), -std::cos(angle)} * kRadius);
    }
    return points;
  };
  canvas.polyline(arc(1), canvas.theme().card, 6);
  canvas.polyline(arc(share), color, 3.5F);
}

}  // namespace tessera
