#include "tessera/view/scene/highlight.hpp"

namespace tessera {
namespace {

template <typename Mark, typename Emphasise>
void emphasise(std::vector<Mark>& marks, const Highlights& highlights, Emphasise emphasis) {
  const auto plain = [&](const Mark& mark) {
    const Tag& tag = mark.tag;
    return tag.has_object() ? !highlights.has_object(tag.kind, tag.object)
                            : !highlights.has_attribute(tag.kind, tag.column);
  };
  // An attribute's marks are backdrops, and stay where they are.
  const auto stays = [&](const Mark& mark) { return !mark.tag.has_object() || plain(mark); };
  bool any_to_front = false;
  for (Mark& mark : marks) {
    if (mark.tag.empty() || plain(mark)) continue;
    emphasis(mark);
    any_to_front = any_to_front || mark.tag.has_object();
  }
  if (any_to_front) std::stable_partition(marks.begin(), marks.end(), stays);
}

}  // namespace

bool Highlights::has_object(ObjectKind kind, std::uint32_t object) const {
  const auto matches = [&](const Tag& tag) { return tag.kind == kind && tag.object == object; };
  return object != kNoIndex && (matches(hovered) || std::any_of(pinned.begin(), pinned.end(), matches));
}

bool Highlights::has_attribute(ObjectKind kind, std::uint32_t column) const {
  const auto matches = [&](const Tag& tag) { return tag.kind == kind && tag.column == column; };
  return column != kNoIndex && (matches(hovered) || std::any_of(pinned.begin(), pinned.end(), matches));
}

std::vector<std::uint32_t> Highlights::objects(ObjectKind kind) const {
  std::vector<std::uint32_t> result;
  if (hovered.kind == kind && hovered.has_object()) result.push_back(hovered.object);
  for (const Tag& tag : pinned) {
    const bool listed = hovered.kind == kind && hovered.object == tag.object;
    if (tag.kind == kind && tag.has_object() && !listed) result.push_back(tag.object);
  }
  return result;
}

void Highlights::toggle_pin(Tag tag) {
  if (tag.has_object()) tag.column = kNoIndex;
  if (!tag.empty() && std::erase(pinned, tag) == 0) pinned.push_back(tag);
}

void apply_highlights(Scene& scene, const Highlights& highlights, const Theme& theme) {
  if (highlights.hovered.empty() && highlights.pinned.empty()) return;
  const Color accent = theme.accent;
  const auto leader = [&](ObjectKind kind) {
    const std::vector<std::uint32_t> objects = highlights.objects(kind);
    return objects.empty() ? kNoIndex : objects[0];
  };
  const std::array leaders{leader(ObjectKind::Node), leader(ObjectKind::Edge)};
  for (Layer& layer : scene.layers) {
    emphasise(layer.boxes, highlights, [&](BoxMark& mark) {
      mark.stroke = accent;
      mark.stroke_width = 1.5F;
    });
    emphasise(layer.fills, highlights, [&](FillMark& mark) {
      if (!mark.tag.has_object()) {
        mark.color = accent.faded(0.1F);
        return;
      }
      // Only the leading object takes the full accent, so that two in one chart can be told apart.
      mark.color = mark.tag.object == leaders[static_cast<std::size_t>(mark.tag.kind)]
                       ? accent
                       : mix(mark.color, accent, 0.25F);
    });
    emphasise(layer.polygons, highlights,
              [&](PolygonMark& mark) { mark.color = accent.faded(mark.color.a / 255.F); });
    emphasise(layer.lines, highlights, [&](LineMark& mark) {
      mark.color = accent;
      mark.width += 0.8F;
    });
    emphasise(layer.circles, highlights, [&](CircleMark& mark) {
      const bool hollow = mark.stroke_width > 0 && mark.fill == theme.card;
      (hollow ? mark.stroke : mark.fill) = accent;
      mark.radius += 0.7F;
    });
    emphasise(layer.texts, highlights, [&](TextMark& mark) { mark.color = accent; });
  }
}

}  // namespace tessera
