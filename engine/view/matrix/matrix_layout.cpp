#include "tessera/view/matrix/matrix_layout.hpp"

#include "tessera/view/matrix/attribute_table.hpp"
#include "tessera/view/matrix/legend.hpp"
#include "tessera/view/matrix/margin_labels.hpp"

namespace tessera {

MatrixLayout::MatrixLayout(const Workspace& workspace, const Rect& whole, float label_length) : area(whole) {
  constexpr float kPadding = 12;
  constexpr float kGap = 20;
  constexpr float kSmallest = 16;
  const Rect inner = whole.inset(kPadding);
  const float wanted = label_length + band_width(workspace.arrangement()) + 2;
  const std::size_t most_columns = std::clamp(static_cast<int>(inner.w * 0.3F / kTableColumnWidth), 1, 12);
  const float table_width =
      workspace.matrix.shows_table ? table_columns(workspace, most_columns).size() * kTableColumnWidth : 0;
  const float table_room = table_width > 0 ? table_width + 8 : 0;
  float top = std::floor(std::min({std::max(wanted, table_width > 0 ? 80.F : 0.F), 104.F, inner.h * 0.11F}));
  float left = std::floor(std::min({wanted, 104.F, inner.w * 0.14F}));

  const float beside = std::min(inner.w - left - table_room - kGap - kLegendWidth, inner.h - top);
  const float below = std::min(inner.w - left - table_room, inner.h - top - kLegendHeight - 10);
  const bool legend_beside = beside >= below;
  const float side = std::floor(std::max({beside, below, kSmallest}));
  // Spare width goes to the row labels first.
  const float spare =
      std::max(0.F, inner.w - left - side - table_room - (legend_beside ? kGap + kLegendWidth : 0));
  const float widening = std::floor(std::clamp(std::min(wanted, 200.F) - left, 0.F, spare));
  left += widening;
  const float spare_height = std::max(0.F, inner.h - top - side - (legend_beside ? 0 : kLegendHeight + 10));
  const float raising = std::floor(std::clamp(std::min(wanted, 200.F) - top, 0.F, spare_height));
  top += raising;
  cells = {std::floor(inner.x + left + (spare - widening) / 2),
           std::floor(inner.y + top + (spare_height - raising) / 2), side, side};
  row_labels = {cells.x - left, cells.y, left, side};
  column_labels = {cells.x, cells.y - top, side, top};
  table = {cells.right() + 8, cells.y, table_width, side};
  legend = legend_beside ? Rect{cells.right() + table_room + kGap, cells.y, kLegendWidth, side}
                         : Rect{cells.x, cells.bottom() + 10, side + table_room, kLegendHeight};
}

float typical_label_length(const Workspace& workspace, const TextMetrics& metrics) {
  constexpr std::size_t kSample = 200;
  const Graph& graph = workspace.graph();
  std::vector<float> lengths{24};
  // Slots, unlike positions, hold still when the order changes, and so the layout does too.
  for (NodeIndex node = 0; node < graph.node_slots(); node += graph.node_slots() / kSample + 1) {
    if (graph.has_node(node)) lengths.push_back(metrics.width(graph.label(node), kSmallText, true));
  }
  std::ranges::sort(lengths);
  float length = graph.node_count() <= kSample ? lengths.back() : lengths[lengths.size() * 9 / 10];
  for (const OrderGroup& group : std::span(workspace.order().ordering.groups)
                                     .first(std::min(kSample, workspace.order().ordering.groups.size()))) {
    length = std::max(length, metrics.width(group.label, kSmallText, true));
  }
  return length;
}

}  // namespace tessera
