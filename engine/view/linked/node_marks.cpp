#include "tessera/view/linked/node_marks.hpp"

#include <ranges>
#include <unordered_set>

namespace tessera {
namespace {

constexpr std::size_t kMostRoundDots = 5000;
constexpr std::size_t kMostLabelTries = 250;
constexpr std::size_t kFewNodes = 200;  // Up to so many, labels keep off the dots too.
constexpr float kLongestLabel = 130;

bool shows(const NodeMarks& marks, NodeIndex node) {
  return node < marks.places.size() && marks.area.contains(marks.places[node]);
}

/// Leaves out those that an earlier one would cover anyway.
std::vector<NodeIndex> uncovered(const NodeMarks& marks, std::span<const NodeIndex> nodes) {
  const float pitch = nodes.size() > kMostRoundDots ? std::max(3.F, marks.radius) : 1;
  const auto columns = static_cast<std::size_t>(marks.area.w / pitch) + 1;
  std::vector<bool> taken(columns * (static_cast<std::size_t>(marks.area.h / pitch) + 1));
  std::vector<NodeIndex> kept;
  for (const NodeIndex node : nodes) {
    if (!shows(marks, node)) continue;
    const Vec2 at = (marks.places[node] - marks.area.corner()) * (1 / pitch);
    const std::size_t square = static_cast<std::size_t>(at.y) * columns + static_cast<std::size_t>(at.x);
    if (!taken[square]) kept.push_back(node);
    taken[square] = true;
  }
  return kept;
}

}  // namespace

void NodeMarks::draw_dots(const Canvas& canvas) const {
  const Theme& theme = canvas.theme();
  const float paleness = workspace.selection().empty() ? 0 : 0.55F;
  const std::vector<NodeIndex> plain = uncovered(*this, nodes);
  const Canvas dots = canvas.above(area);
  for (const NodeIndex node : plain | std::views::reverse) {
    const Color fill = mix(color(node), theme.background, paleness);
    if (plain.size() > kMostRoundDots) {
      dots.fill(Rect::around(places[node], std::min(radius, 1.2F)), fill);
    } else {
      dots.ring(places[node], radius, fill, theme.background, radius >= 3 ? 0.8F : 0);
    }
  }
  const std::vector<NodeIndex> selected = uncovered(*this, workspace.selection());
  for (const NodeIndex node : selected) {
    if (selected.size() > kMostRoundDots) {
      dots.fill(Rect::around(places[node], 1.5F), theme.text);
    } else {
      dots.ring(places[node], radius + 1, color(node), theme.text, radius >= 3 ? 1.5F : 0.8F);
    }
  }
  for (const NodeIndex node : workspace.highlights.objects(ObjectKind::Node)) {
    if (shows(*this, node)) dots.ring(places[node], radius + 2.5F, theme.accent, theme.background, 1.2F);
  }
}

void NodeMarks::draw_labels(const Canvas& canvas) const {
  const Theme& theme = canvas.theme();
  const Canvas layer = canvas.overlay(area);
  LabelPlacer placer(layer, area.inset(2));
  std::vector<NodeIndex> visible;
  for (std::size_t index = 0; index < nodes.size() && visible.size() < kMostLabelTries; ++index) {
    if (shows(*this, nodes[index])) visible.push_back(nodes[index]);
  }
  const bool few = visible.size() <= kFewNodes;
  std::unordered_set<NodeIndex> tried;
  const auto label = [&](std::span<const NodeIndex> wanted, bool bold, std::size_t most, Vec2 clearance) {
    for (const NodeIndex node : wanted) {
      if (most == 0 || tried.size() >= 2 * kMostLabelTries) return;
      if (!shows(*this, node) || !tried.insert(node).second) continue;
      const TextStyle style{.size = kTinyText, .bold = bold, .room = kLongestLabel, .tag = Tag::node(node)};
      if (!placer.place_beside(workspace.graph().label(node), places[node],
                               std::max(radius + 1, bold ? 5.F : 0.F), style))
        continue;
      const Rect bounds = layer.layer().texts.back().bounds;
      layer.box(bounds.inset(-2, 0), 3, theme.background.faded(0.78F));
      placer.reserve(bounds.inset(-clearance.x, -clearance.y));
      --most;
    }
  };
  label(workspace.highlights.objects(ObjectKind::Node), true, 20, {});
  for (const NodeIndex node : std::span(visible).first(few ? visible.size() : 0))
    placer.reserve(Rect::around(places[node], radius * 0.8F));
  const std::span<const NodeIndex> foremost = leading.first(std::min(leading.size(), kFewNodes));
  for (const NodeIndex node : foremost) placer.reserve(Rect::around(places[node], 4));
  label(foremost, true, kFewNodes, {});
  label(workspace.selection(), true, few ? kFewNodes : 30, {});
  // In a crowd, a few labels with air between them say more than many.
  label(visible, false, few ? kFewNodes : 28, few ? Vec2() : Vec2{22, 16});
}

float dot_radius(std::size_t count, const Rect& area, float zoom) {
  const float pitch = std::min(area.w, area.h) / std::sqrt(static_cast<float>(count + 1));
  return std::clamp(pitch * std::sqrt(zoom) / 10, 1.5F, 7.F);
}

}  // namespace tessera
