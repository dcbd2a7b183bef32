#include "tessera/view/linked/edge_lines.hpp"

namespace tessera {
namespace {

// What one frame may spend. A software renderer pays for each line, and for each point of its length.
constexpr std::size_t kMostLines = 10'000;
constexpr float kMostLength = 300'000;
constexpr std::size_t kMostTries = 150'000;
constexpr std::size_t kMostStressedTries = 3000;
constexpr std::size_t kFewLines = 300;  // Up to so many get arrowheads.
constexpr std::size_t kMostTaggedLines = 1500;

struct Segment {
  EdgeIndex edge;
  Vec2 from;
  Vec2 to;
};

/// The part of the edge that is inside `area`, by Liang and Barsky's method.
std::optional<Segment> visible_part(const Graph& graph, EdgeIndex index, std::span<const Vec2> places,
                                    const Rect& area) {
  const Edge& edge = graph.edge(index);
  if (edge.source == edge.target) return std::nullopt;
  const Vec2 from = places[edge.source];
  const Vec2 to = places[edge.target];
  if (!is_somewhere(from + to)) return std::nullopt;
  float enters = 0;
  float leaves = 1;
  const auto narrow = [&](float start, float along, float low, float high) {
    if (along == 0) return start >= low && start <= high;
    enters = std::max(enters, ((along > 0 ? low : high) - start) / along);
    leaves = std::min(leaves, ((along > 0 ? high : low) - start) / along);
    return enters < leaves;
  };
  if (!narrow(from.x, to.x - from.x, area.x, area.right()) ||
      !narrow(from.y, to.y - from.y, area.y, area.bottom()))
    return std::nullopt;
  return Segment{index, lerp(from, to, enters), lerp(from, to, leaves)};
}

class LinePainter {
 public:
  LinePainter(const Canvas& canvas, const Graph& graph, std::span<const Vec2> places, float node_radius)
      : canvas_(canvas), graph_(graph), places_(places), node_radius_(node_radius) {}

  EdgeLines draw_sample(float opacity) const {
    // Steps of a large prime visit every slot once, in an order that is even at any length.
    constexpr std::uint64_t kStride = 2'654'435'761;
    const std::size_t slots = graph_.edge_slots();
    std::vector<Segment> segments;
    float total = 0;
    std::size_t tries = 0;
    for (; tries < std::min(slots, kMostTries) && segments.size() < kMostLines && total < kMostLength;
         ++tries) {
      const auto edge = static_cast<EdgeIndex>(tries * kStride % slots);
      if (const auto segment = visible_part(graph_, edge, places_, canvas_.layer().clip)) {
        segments.push_back(*segment);
        total += distance(segment->from, segment->to);
      }
    }
    // The more ink there is, the fainter it gets.
    const float strength = std::clamp(70 / std::sqrt(total + 1), 0.12F, 0.55F) * opacity;
    const Color color = canvas_.theme().muted_text.faded(strength);
    for (const Segment& segment : segments)
      draw(segment, color, 1, segments.size() <= kFewLines, segments.size() <= kMostTaggedLines);
    return {segments.size(), tries < slots};
  }

  void draw_around(std::span<const NodeIndex> nodes, Color color,
                   const std::function<bool(NodeIndex)>& reaches) const {
    std::vector<Segment> segments;
    std::size_t tries = 0;
    for (const NodeIndex node : nodes) {
      for (const Link& link : graph_.links(node)) {
        if (++tries > kMostStressedTries) break;
        if (!reaches(link.neighbor)) continue;
        if (const auto segment = visible_part(graph_, link.edge, places_, canvas_.layer().clip))
          segments.push_back(*segment);
      }
    }
    const bool few = segments.size() <= kFewLines / 3;
    for (const Segment& segment : segments) draw(segment, color.faded(few ? 0.8F : 0.3F), 1.1F, few, false);
  }

 private:
  void draw(const Segment& segment, Color color, float width, bool with_head, bool tagged) const {
    const Tag tag = tagged ? Tag::edge(segment.edge) : Tag();
    canvas_.line(segment.from, segment.to, color, width, tag);
    const Edge& edge = graph_.edge(segment.edge);
    const Vec2 along = segment.to - segment.from;
    if (with_head && edge.directed && length(along) > 4 * node_radius_) {
      canvas_.chevron(places_[edge.target] - unit_vector(along) * (node_radius_ + 2), along, 5, color, width,
                      tag);
    }
  }

  const Canvas& canvas_;
  const Graph& graph_;
  std::span<const Vec2> places_;
  float node_radius_;
};

}  // namespace

EdgeLines draw_edge_lines(const Canvas& canvas, const Workspace& workspace, std::span<const Vec2> places,
                          float node_radius, float opacity) {
  const LinePainter painter(canvas, workspace.graph(), places, node_radius);
  const EdgeLines lines = painter.draw_sample(opacity);
  const bool lone = workspace.selection().size() == 1;
  painter.draw_around(workspace.selection(), canvas.theme().primary.faded(lone ? 1 : 0.6F),
                      [&](NodeIndex neighbor) { return lone || workspace.is_selected(neighbor); });
  painter.draw_around(workspace.highlights.objects(ObjectKind::Node), canvas.theme().accent,
                      [](NodeIndex) { return true; });
  return lines;
}

}  // namespace tessera
