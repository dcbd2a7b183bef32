#include "tessera/view/matrix/matrix_view.hpp"

#include <utility>

#include "tessera/view/charts/focus_labels.hpp"
#include "tessera/view/matrix/attribute_table.hpp"
#include "tessera/view/matrix/drag_effect.hpp"
#include "tessera/view/matrix/legend.hpp"
#include "tessera/view/matrix/margin_labels.hpp"

namespace tessera {
namespace {

/// Marks a row and a column by lines along their edges, so that their colours stay as they are.
void outline_cross(const Canvas& canvas, const MatrixGeometry& geometry, Cell cell, Color color,
                   float least) {
  for (const Rect& strip : {geometry.row_strip({cell.row, cell.row + 1}, least),
                            geometry.column_strip({cell.column, cell.column + 1}, least)}) {
    if (strip.empty()) continue;
    std::min(strip.w, strip.h) < 3 ? canvas.fill(strip, color) : canvas.frame(strip.inset(-1), color);
  }
}

Rect at_least(const Rect& rect, float side) {
  return rect.inset(std::min(0.F, (rect.w - side) / 2), std::min(0.F, (rect.h - side) / 2));
}

/// The cell that an edge is drawn in.
std::optional<Cell> cell_of_edge(const Workspace& workspace, EdgeIndex index) {
  const Edge& edge = workspace.graph().edge(index);
  Cell cell{workspace.arrangement().position(edge.source), workspace.arrangement().position(edge.target)};
  if (cell.row == kNoIndex || cell.column == kNoIndex || workspace.matrix.mode == MatrixMode::Similarity)
    return std::nullopt;
  if (workspace.matrix.mode == MatrixMode::Split && cell.row < cell.column) std::swap(cell.row, cell.column);
  return cell;
}

/// The corner of the view where the panel hides least: of the foci above all, then of the legend and the
/// cells.
Vec2 place_for_drag_effect(const MatrixLayout& layout, std::span<const Rect> foci) {
  const Rect room = layout.area.inset(10);
  Vec2 best;
  float least_hidden = 1e30F;
  for (const Vec2 corner :
       {Vec2{room.right(), room.bottom()}, Vec2{room.x, room.bottom()},
        Vec2{room.x, layout.cells.bottom() - kDragEffectSize.y}, Vec2{room.right(), room.y}}) {
    const Rect panel = Rect{corner.x, corner.y, kDragEffectSize.x, kDragEffectSize.y}.kept_inside(room);
    const auto covered = [&](const Rect& rect) {
      return rect.clipped_to(panel).w * rect.clipped_to(panel).h;
    };
    Rect legend = layout.legend;
    float hidden = covered(layout.cells) + 4 * covered(legend.cut_top(std::min(legend.h, 160.F)));
    for (const Rect& focus : foci) hidden += 20 * covered(focus);
    if (hidden < least_hidden) best = panel.corner();
    least_hidden = std::min(least_hidden, hidden);
  }
  return best;
}

}  // namespace

void MatrixView::lay_out(const Workspace& workspace, const TextMetrics& metrics, const Rect& area) {
  if (std::exchange(labels_measured_at_, workspace.arrangement_revision()) !=
      workspace.arrangement_revision()) {
    label_length_ = typical_label_length(workspace, metrics);
  }
  layout_ = MatrixLayout(workspace, area, label_length_);
}

Detail MatrixView::detail_of(const Focus& focus) const {
  const auto painter = focus_painters_.find(focus.id);
  return painter == focus_painters_.end() ? Detail::Pixel : painter->second.detail();
}

void MatrixView::draw(const Canvas& canvas, Workspace& workspace, const MatrixCursor& cursor, double now) {
  motion_.advance(workspace, geometry(workspace), cells_.raster(), now);
  first_focus_layer_ = canvas.scene().layers.size();
  if (workspace.arrangement().size() == 0) {
    return canvas.above(layout_.area)
        .remark("There are no nodes to show. Open a file with Ctrl+O.", layout_.area);
  }
  const CellPainter::Displacement displacement = motion_.displacement(workspace);
  cells_.paint(canvas.overlay(viewport()), workspace, shown_geometry(), displacement);
  if (const RasterMark fading = motion_.fading_raster(); fading.raster)
    canvas.overlay(viewport()).layer().rasters.push_back(fading);
  canvas.overlay(layout_.area).frame(viewport().inset(-1), canvas.theme().rule);
  if (!layout_.table.empty())
    draw_attribute_table(canvas, workspace, cells_.row_bins(), layout_.table, layout_.column_labels.h);
  draw_guides(canvas.overlay(viewport()), workspace, cursor);
  draw_margin_labels(canvas, workspace, shown_geometry(), layout_.row_labels, layout_.column_labels,
                     cursor.cell, displacement);
  draw_legend(canvas, workspace, cells_, layout_.legend);
  first_focus_layer_ = canvas.scene().layers.size();
  draw_foci(canvas, workspace, cursor);
}

void MatrixView::draw_guides(const Canvas& canvas, const Workspace& workspace,
                             const MatrixCursor& cursor) const {
  const Theme& theme = canvas.theme();
  const MatrixGeometry& shown = shown_geometry();
  for (const OrderGroup& group : workspace.arrangement().groups()) {
    const Rect block = shown.rect({group.first, group.end}, {group.first, group.end});
    if (block.w >= 6 && block.overlaps(viewport()))
      canvas.frame(block.clipped_to(viewport().inset(-2)), theme.text.faded(0.35F));
  }
  if (const Span gathered = workspace.arrangement().gathered(); gathered.size() > 0) {
    canvas.frame(shown.rect(gathered, gathered).clipped_to(viewport().inset(-3)), theme.primary, 2);
  }
  for (const EdgeIndex edge : workspace.edited().objects(ObjectKind::Edge)) {
    const auto cell = cell_of_edge(workspace, edge);
    const Rect rect = cell ? shown.rect(*cell) : Rect();
    if (rect.w >= 7 && rect.h >= 7)
      canvas.ring({rect.right() - 4.5F, rect.y + 3.5F}, 3.2F, theme.edited, theme.background, 1);
  }
  if (cursor.cell && std::max(cursor.cell->row, cursor.cell->column) < shown.rows.cells()) {
    outline_cross(canvas, shown, *cursor.cell, theme.text.faded(0.4F), 1);
    canvas.frame(at_least(shown.rect(*cursor.cell), 5).inset(-1), theme.text, 1.5F);
  }
  for (const NodeIndex node : workspace.highlights.objects(ObjectKind::Node)) {
    const std::uint32_t position = workspace.arrangement().position(node);
    const bool dragged = workspace.dragged && workspace.dragged->node == node;
    if (position != kNoIndex)
      outline_cross(canvas, shown, {position, position}, theme.accent.faded(0.8F), dragged ? 6 : 1);
  }
  for (const EdgeIndex edge : workspace.highlights.objects(ObjectKind::Edge)) {
    if (const auto cell = cell_of_edge(workspace, edge))
      canvas.frame(at_least(shown.rect(*cell), 6).inset(-2), theme.accent, 2);
  }
}

void MatrixView::draw_foci(const Canvas& canvas, Workspace& workspace, const MatrixCursor& cursor) {
  std::erase_if(focus_painters_,
                [&](const auto& entry) { return workspace.find_focus(entry.first) == nullptr; });
  const Theme& theme = canvas.theme();
  std::vector<Handle>& handles = canvas.scene().handles;
  const std::size_t earlier_handles = handles.size();
  const auto drop_handles = [&](auto hidden) {
    handles.erase(std::remove_if(handles.begin() + earlier_handles, handles.end(), hidden), handles.end());
  };
  std::vector<FocusGrid> grids;
  std::vector<Rect> rects;
  for (const Focus& focus : workspace.foci) {
    const Rect rect = rects.emplace_back(motion_.rect_of(focus));
    drop_handles([&](const Handle& handle) { return rect.contains(handle.at); });
    focus_painters_[focus.id].paint(canvas, workspace, focus,
                                    grids.emplace_back(focus, shown_geometry(), rect), viewport());
    const Rect bounds = viewport().inset(-2);
    const Color outline = focus.id == cursor.active_focus ? theme.text : theme.muted_text;
    if (rect.overlaps(bounds))
      canvas.overlay(bounds).frame(at_least(rect, 4).inset(-1.5F).clipped_to(bounds.inset(-4)), outline,
                                   1.5F);
  }
  drop_handles([&](const Handle& handle) { return !viewport().contains(handle.at); });

  const Canvas tags = canvas.above(viewport());
  LabelPlacer space(tags, viewport());
  for (const Rect& rect : rects) space.reserve(rect);
  for (std::size_t index = grids.size(); index-- > 0;) {
    draw_focus_labels(tags, space, workspace, workspace.foci[index], grids[index], viewport());
  }
  if (workspace.dragged) draw_drag_effect(canvas, workspace, place_for_drag_effect(layout_, rects));
}

}  // namespace tessera
