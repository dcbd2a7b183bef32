#include "tessera/view/matrix/drag_effect.hpp"

#include <fmt/core.h>

namespace tessera {

void begin_drag_effect(Workspace& workspace, NodeIndex node) {
  const std::span<const float> row = workspace.overview().row(node);
  DraggedNode dragged{.node = node, .row_before = {row.begin(), row.end()}};
  dragged.most_similar_before = workspace.most_similar(node, kDragEffectRanks);
  workspace.dragged = std::move(dragged);
}

void draw_drag_effect(const Canvas& canvas, Workspace& workspace, Vec2 corner) {
  constexpr float kLine = 19;
  constexpr float kNumberWidth = 44;
  const Theme& theme = canvas.theme();
  const NodeIndex node = workspace.dragged->node;
  const std::vector<RankedNode>& before = workspace.dragged->most_similar_before;
  const std::vector<RankedNode> now = workspace.most_similar(node, kDragEffectRanks);
  const auto among = [](const std::vector<RankedNode>& list, NodeIndex other) {
    return std::ranges::find(list, other, &RankedNode::node) != list.end();
  };
  std::vector<RankedNode> listed = now;
  for (const RankedNode& former : before) {
    if (!among(now, former.node))
      listed.push_back({former.node, static_cast<float>(workspace.overview().pair(node, former.node))});
  }

  const Rect card{corner.x, corner.y, kDragEffectSize.x, (listed.size() + 2) * kLine + 20};
  const Canvas top = canvas.overlay(card.inset(-6));
  top.card(card);
  Rect rest = card.inset(12, 10);
  top.text(fmt::format("Most like {}", workspace.graph().label(node)),
           {rest.x, rest.cut_top(kLine).center().y}, {.size = 12, .bold = true, .room = rest.w});
  const auto row = [&](std::string_view sign, std::string_view name, std::string_view then,
                       std::string_view current, Color color) {
    const float y = rest.cut_top(kLine).center().y;
    top.text(sign, {rest.x + 4, y}, {.size = 12, .color = color, .align = Align::Middle, .bold = true});
    top.text(name, {rest.x + 14, y}, {.color = color, .room = rest.w - 14 - 2 * kNumberWidth});
    top.text(then, {rest.right() - kNumberWidth, y}, {.color = theme.muted_text, .align = Align::End});
    top.text(current, {rest.right(), y}, {.color = color, .align = Align::End});
  };
  const auto number = [](float value) {
    return std::isnan(value) ? std::string("?") : fmt::format("{:.3f}", value);
  };
  row("", "+ entered   − left", "before", "now", theme.muted_text);
  for (const RankedNode& other : listed) {
    const bool entered = !among(before, other.node);
    const bool left = !among(now, other.node);
    const float then = workspace.dragged->row_before[workspace.arrangement().position(other.node)];
    row(entered ? "+"
        : left  ? "−"
                : "",
        workspace.graph().label(other.node), number(then), number(other.similarity),
        entered ? theme.good
        : left  ? theme.danger
                : theme.text);
  }
}

}  // namespace tessera
