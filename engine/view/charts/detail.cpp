#include "tessera/view/charts/detail.hpp"

namespace tessera {

Vec2 size_for(const ChartLoad& load, Detail detail) {
  const auto pick = [detail](float miniature, float compact, float medium) {
    return std::array{0.F, miniature, compact, medium}[static_cast<std::size_t>(detail)];
  };
  const auto attributes = static_cast<float>(load.attributes);
  const float side = pick(14, 76, 170);
  switch (load.chart) {
    case ChartKind::Bars: {
      const float bars = load.objects > kMostBars ? 2 : static_cast<float>(load.objects);
      const float slot = std::max(pick(1.5F, 11, 22), pick(0.5F, 3.5F, 6) * (bars + 1));
      return {std::max(side, attributes * slot), side};
    }
    case ChartKind::DifferenceBars:
    case ChartKind::Parallel:
      return {std::max(side, attributes * pick(1.5F, 11, 24)), side};
    case ChartKind::Star:
    case ChartKind::DifferenceStar: {
      const float diameter = std::max(pick(14, 90, 200), attributes * pick(1, 6, 14));
      return {diameter, diameter};
    }
    case ChartKind::Timeline:
      return {pick(20, 120, 240), pick(14, 60, 120)};
    default:
      return {pick(20, 96, 200), pick(20, 84, 170)};
  }
}

Detail detail_at(const ChartLoad& load, Vec2 size, float bias) {
  if (is_portrait(size)) std::swap(size.x, size.y);
  for (const Detail detail : {Detail::Medium, Detail::Compact, Detail::Miniature}) {
    const Vec2 needed = size_for(load, detail);
    if (size.x * bias >= needed.x - 0.01F && size.y * bias >= needed.y - 0.01F) return detail;
  }
  return Detail::Pixel;
}

}  // namespace tessera
