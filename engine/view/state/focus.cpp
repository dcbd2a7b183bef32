#include "tessera/view/state/focus.hpp"

namespace tessera {
namespace {

/// Sorts the nodes by position. Returns whether they are adjacent.
bool place_nodes(std::vector<NodeIndex>& nodes, const Arrangement& arrangement, Span& span) {
  std::ranges::sort(nodes, {}, [&](NodeIndex node) { return arrangement.position(node); });
  span = Span::over(arrangement.position(nodes.front()), arrangement.position(nodes.back()));
  if (span.size() == nodes.size()) return true;
  span.end = span.first + 1;
  return false;
}

}  // namespace

bool place_focus(Focus& focus, const Arrangement& arrangement) {
  const auto gone = [&](NodeIndex node) { return !arrangement.shows(node); };
  std::erase_if(focus.rows, gone);
  std::erase_if(focus.columns, gone);
  if (focus.rows.empty() || focus.columns.empty()) return false;
  const bool rows_adjacent = place_nodes(focus.rows, arrangement, focus.row_span);
  const bool columns_adjacent = place_nodes(focus.columns, arrangement, focus.column_span);
  focus.scattered = !rows_adjacent || !columns_adjacent;
  return true;
}

void mirror_focus(Focus& focus) {
  std::swap(focus.rows, focus.columns);
  std::swap(focus.row_span, focus.column_span);
  if (focus.row_span != focus.column_span) std::swap(focus.size.x, focus.size.y);
}

ObjectKind subject_of_half(Span rows, Span columns) {
  return rows.first + rows.end > columns.first + columns.end ? ObjectKind::Edge : ObjectKind::Node;
}

}  // namespace tessera
