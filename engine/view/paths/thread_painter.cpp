#include "tessera/view/paths/thread_painter.hpp"

#include <utility>

namespace tessera {
namespace {

constexpr float kChevronPitch = 64;
constexpr float kDashPitch = 9;

Vec2 on_screen(const MatrixGeometry& geometry, GridPoint point) {
  return {static_cast<float>(geometry.columns.point_at(static_cast<double>(point.x) / 2)),
          static_cast<float>(geometry.rows.point_at(static_cast<double>(point.y) / 2))};
}

/// Each of the leg's lines takes the same time.
std::vector<Vec2> points_up_to(const MatrixGeometry& geometry, const ThreadLeg& leg, float progress) {
  const float reached = progress * static_cast<float>(leg.points.size() - 1);
  std::vector<Vec2> points{on_screen(geometry, leg.points[0])};
  for (std::size_t index = 1; index < leg.points.size() && index - 1 < reached; ++index)
    points.push_back(
        lerp(points.back(), on_screen(geometry, leg.points[index]), std::min(1.F, reached - (index - 1))));
  return points;
}

/// The cell that shows the edge from `source` to `target`. Of an undirected edge's two, the upper one.
Cell cell_of_hop(const Workspace& workspace, std::uint32_t source, std::uint32_t target, bool directed) {
  const auto [low, high] = std::minmax(source, target);
  if (workspace.matrix.mode == MatrixMode::Split) return {high, low};
  return directed ? Cell{source, target} : Cell{low, high};
}

}  // namespace

float stop_radius(const Rect& cell) { return std::clamp(std::min(cell.w, cell.h) * 0.3F, 4.5F, 8.F); }

void draw_stop(const Canvas& canvas, Vec2 center, float radius, Color color, bool first) {
  if (first) canvas.ring(center, radius + 3.5F, canvas.theme().background, color, 2);
  canvas.ring(center, radius + 0.5F, color, canvas.theme().background, 1);
}

void draw_thread_line(const Canvas& canvas, Vec2 from, Vec2 to, Color color, float width, bool broken) {
  const float span = distance(from, to);
  const Vec2 direction = unit_vector(to - from);
  if (broken) {
    for (int dash = 0; dash * kDashPitch < span; ++dash) {
      canvas.line(from + direction * (dash * kDashPitch),
                  from + direction * std::min(span, dash * kDashPitch + 3), color.faded(0.6F), width * 0.7F);
    }
    return;
  }
  canvas.line(from, to, color, width);
  const int chevrons = span < 15 ? 0 : std::max(1, static_cast<int>(span / kChevronPitch));
  for (int index = 0; index < chevrons; ++index)
    canvas.chevron(from + direction * (span * (index + 0.5F) / chevrons + 3), direction, 3 + 1.4F * width,
                   color, width * 0.85F);
}

Thread::Thread(const Workspace& workspace, const Path& path) {
  const Graph& graph = workspace.graph();
  ThreadRouter router;
  bool passed_over = false;
  for (const Stop& stop : stops_of(graph, path, nullptr)) {
    const std::uint32_t to = workspace.arrangement().position(stop.node);
    const bool broken = std::exchange(passed_over, to == kNoIndex) || stop.edge == kNoIndex;
    if (to == kNoIndex) continue;
    if (!positions_.empty() && positions_.back() != to) {
      const std::uint32_t from = positions_.back();
      const bool directed = broken ? graph.directed() : graph.edge(stop.edge).directed;
      const Cell own = stop.against ? cell_of_hop(workspace, to, from, directed)
                                    : cell_of_hop(workspace, from, to, directed);
      ThreadLeg leg = router.route(from, to, own);
      const bool either_cell = !directed && workspace.matrix.mode != MatrixMode::Split;
      const Cell edge_cell = either_cell ? leg.turn : own;
      hops_.push_back({std::move(leg), edge_cell, broken});
    }
    nodes_.push_back(stop.node);
    positions_.push_back(to);
  }
}

Vec2 Thread::tip(const MatrixGeometry& geometry, float progress) const {
  return points_up_to(geometry, hops_.back().leg, progress).back();
}

void Thread::draw(const Canvas& canvas, const MatrixGeometry& geometry, Color color, float width,
                  float progress) const {
  const Color background = canvas.theme().background;
  const Rect reach = geometry.viewport.inset(-12);
  // Lines are level or upright, so pulling their ends in leaves the visible part as it is.
  const auto pulled_in = [&](Vec2 point) { return Rect{point.x, point.y, 0, 0}.kept_inside(reach).corner(); };
  for (const Hop& hop : hops_) {
    const float drawn = &hop == &hops_.back() ? progress : 1;
    const std::vector<Vec2> points = points_up_to(geometry, hop.leg, drawn);
    for (std::size_t index = 1; index < points.size(); ++index) {
      const Vec2 from = pulled_in(points[index - 1]);
      const Vec2 to = pulled_in(points[index]);
      if (Rect::between(from, to).inset(-1).overlaps(geometry.viewport))
        draw_thread_line(canvas, from, to, color, width, hop.broken);
    }
    const Rect cell = geometry.rect(hop.edge_cell);
    if (drawn < 0.5F || !reach.contains(cell.center())) continue;
    if (hop.broken) {
      canvas.box(Rect::around(cell.center(), 7), 7, background, color);
      canvas.cross(cell.center(), 3.2F, color);
    } else {
      canvas.box(Rect::around(cell.center(), stop_radius(cell) - 0.5F), 1.5F, color, background);
    }
  }
  const std::size_t reached = positions_.size() - (progress < 1 ? 1 : 0);
  for (std::size_t index = reached; index-- > 0;) {
    const Rect cell = geometry.rect(Cell{positions_[index], positions_[index]});
    if (reach.contains(cell.center())) draw_stop(canvas, cell.center(), stop_radius(cell), color, index == 0);
  }
}

}  // namespace tessera
