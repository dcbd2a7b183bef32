#include "tessera/view/linked/node_plane.hpp"

#include <nlohmann/json.hpp>

#include "tessera/view/scene/polygon.hpp"

namespace tessera {
namespace {

constexpr float kLeastZoom = 0.5F;
constexpr float kMostZoom = 500;

Vec2 limited_pan(Vec2 pan, float zoom) {
  const float furthest = zoom / 2 + 0.25F;
  return {std::clamp(pan.x, -furthest, furthest), std::clamp(pan.y, -furthest, furthest)};
}

}  // namespace

void PlaneCamera::pan_by(Vec2 by, const Rect& area) {
  if (!area.empty()) pan = limited_pan(pan + Vec2{by.x / area.w, by.y / area.h}, zoom);
}

void PlaneCamera::zoom_at(Vec2 anchor, float factor, const Rect& area) {
  const Vec2 held = fitted(anchor, area);
  zoom = std::clamp(zoom * factor, kLeastZoom, kMostZoom);
  pan_by(anchor - shown(held, area), area);
}

nlohmann::json PlaneCamera::stored() const { return {{"zoom", zoom}, {"x", pan.x}, {"y", pan.y}}; }

PlaneCamera PlaneCamera::restored(const nlohmann::json& stored) {
  const float zoom = std::clamp(stored.at("zoom").get<float>(), kLeastZoom, kMostZoom);
  return {zoom, limited_pan({stored.at("x").get<float>(), stored.at("y").get<float>()}, zoom)};
}

std::optional<Vec2> NodePlane::place_of(NodeIndex node) const {
  return node < places_.size() && is_somewhere(places_[node]) ? std::optional(places_[node]) : std::nullopt;
}

std::optional<NodeIndex> NodePlane::node_at(const Graph& graph, Vec2 point) const {
  std::optional<NodeIndex> nearest;
  float least = reach_ * reach_;
  for (NodeIndex node = 0; node < places_.size(); ++node) {
    const Vec2 gap = places_[node] - point;
    if (!(dot(gap, gap) < least) || !graph.has_node(node)) continue;
    least = dot(gap, gap);
    nearest = node;
  }
  return nearest;
}

std::vector<NodeIndex> NodePlane::nodes_inside(const Graph& graph, std::span<const Vec2> lasso) const {
  std::vector<NodeIndex> nodes;
  for (NodeIndex node = 0; node < places_.size(); ++node) {
    if (area_.contains(places_[node]) && graph.has_node(node) && polygon_contains(lasso, places_[node]))
      nodes.push_back(node);
  }
  return nodes;
}

}  // namespace tessera
