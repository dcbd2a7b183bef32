#include "tessera/view/scene/scene.hpp"

#include "tessera/view/scene/polygon.hpp"

namespace tessera {
namespace {

constexpr float kReach = 2.5F;
constexpr float kHandleReach = 7;

bool hits(const TextMark& mark, Vec2 point) { return mark.bounds.contains(point); }
bool hits(const CircleMark& mark, Vec2 point) { return distance(mark.center, point) <= mark.radius + kReach; }
bool hits(const FillMark& mark, Vec2 point) { return mark.rect.contains(point); }
bool hits(const BoxMark& mark, Vec2 point) { return mark.rect.contains(point); }

bool hits(const LineMark& mark, Vec2 point) {
  const Vec2 along = mark.to - mark.from;
  const float share =
      std::clamp(dot(point - mark.from, along) / std::max(dot(along, along), 1e-6F), 0.F, 1.F);
  return distance(lerp(mark.from, mark.to, share), point) <= mark.width / 2 + kReach;
}

bool hits(const PolygonMark& mark, Vec2 point) { return polygon_contains(mark.corners, point); }

template <typename Mark>
void pick_among(const std::vector<Mark>& marks, Vec2 point, Tag& best) {
  for (auto mark = marks.rbegin(); mark != marks.rend() && !best.has_object(); ++mark) {
    const bool better = mark->tag.has_object() || (best.empty() && mark->tag.has_column());
    if (better && hits(*mark, point)) best = mark->tag;
  }
}

}  // namespace

Tag pick(const Scene& scene, Vec2 point) {
  Tag best;
  for (auto layer = scene.layers.rbegin(); layer != scene.layers.rend() && best.empty(); ++layer) {
    if (!layer->pickable || !layer->clip.contains(point)) continue;
    pick_among(layer->circles, point, best);
    pick_among(layer->texts, point, best);
    pick_among(layer->lines, point, best);
    pick_among(layer->polygons, point, best);
    pick_among(layer->fills, point, best);
    pick_among(layer->boxes, point, best);
  }
  return best;
}

std::optional<Handle> pick_handle(const Scene& scene, Vec2 point) {
  std::optional<Handle> nearest;
  float reach = kHandleReach;
  for (const Handle& handle : scene.handles) {
    if (distance(handle.at, point) >= reach) continue;
    reach = distance(handle.at, point);
    nearest = handle;
  }
  return nearest;
}

}  // namespace tessera
