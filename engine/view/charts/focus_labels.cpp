#include "tessera/view/charts/focus_labels.hpp"

#include <fmt/core.h>

#include "tessera/graph/value_text.hpp"

namespace tessera {
namespace {

constexpr float kTagThickness = 15;
constexpr float kLongestName = 130;
constexpr float kGap = 4;

/// One side of a focus.
struct Side {
  const std::vector<NodeIndex>& nodes;
  const std::vector<float>& borders;
  bool of_columns;
};

struct NameTag {
  TextMark text;
  Rect rect;
};

std::vector<NameTag> tags_for(const Canvas& canvas, const Workspace& workspace, const Side& side,
                              const Rect& focus, bool far_side) {
  const float pitch = (side.borders.back() - side.borders.front()) / side.nodes.size();
  const bool each =
      side.nodes.size() == 1 || (side.borders.size() == side.nodes.size() + 1 && pitch >= kTagThickness);
  std::vector<NameTag> tags;
  for (std::size_t index = 0; index < (each ? side.nodes.size() : 1); ++index) {
    const float along = each ? (side.borders[index] + side.borders[index + 1]) / 2
                             : (side.borders.front() + side.borders.back()) / 2;
    const std::string text = each ? std::string(workspace.graph().label(side.nodes[index]))
                                  : counted(side.nodes.size(), side.of_columns ? "column" : "row");
    const bool alone = !each || side.nodes.size() == 1;
    TextStyle style{.tag = each ? Tag::node(side.nodes[index]) : Tag()};
    style.vertical = side.of_columns && !alone && pitch < 84;
    style.room =
        side.of_columns && !style.vertical ? std::max(alone ? kLongestName : 0, pitch - 12) : kLongestName;
    TextMark mark = canvas.typeset(text, {}, style);
    const Vec2 size = style.vertical ? Vec2{kTagThickness - 1, mark.bounds.h + 8}
                                     : Vec2{mark.bounds.w + 8, kTagThickness - 1};
    const Vec2 corner =
        side.of_columns ? Vec2{along - size.x / 2, far_side ? focus.bottom() + kGap : focus.y - kGap - size.y}
                        : Vec2{far_side ? focus.right() + kGap : focus.x - kGap - size.x, along - size.y / 2};
    const Rect rect{corner.x, corner.y, size.x, size.y};
    mark.bounds = mark.bounds.moved(rect.center() - mark.bounds.center());
    tags.push_back({std::move(mark), rect});
  }
  return tags;
}

void draw_side(const Canvas& canvas, LabelPlacer& space, const Workspace& workspace, const Side& side,
               const Rect& focus, std::optional<Color> series) {
  const auto free_count = [&](const std::vector<NameTag>& tags) {
    return std::ranges::count_if(tags, [&](const NameTag& tag) { return space.is_free(tag.rect); });
  };
  std::vector<NameTag> tags = tags_for(canvas, workspace, side, focus, false);
  std::vector<NameTag> opposite = tags_for(canvas, workspace, side, focus, true);
  if (free_count(opposite) > free_count(tags)) tags = std::move(opposite);
  for (NameTag& tag : tags) {
    if (!space.is_free(tag.rect)) continue;
    space.reserve(tag.rect);
    canvas.box(tag.rect, 3, canvas.theme().card.faded(0.94F), series.value_or(canvas.theme().rule),
               tag.text.tag);
    canvas.add(std::move(tag.text));
  }
}

}  // namespace

void draw_focus_labels(const Canvas& canvas, LabelPlacer& space, const Workspace& workspace,
                       const Focus& focus, const FocusGrid& grid, const Rect& viewport) {
  if (!grid.rect.overlaps(viewport)) return;
  const Theme& theme = canvas.theme();
  // Where each chart compares a row's node with a column's, the tags wear those two's colours.
  const bool pairs = focus.shows == ObjectKind::Node &&
                     (focus.layout == FocusLayout::Unit || focus.rows.size() * focus.columns.size() == 1);
  const auto series = [&](std::size_t index) {
    return pairs ? std::optional(theme.series(index)) : std::nullopt;
  };
  if (focus.scattered) {
    const TextMark note =
        canvas.typeset("Not adjacent in this order", {grid.rect.center().x, grid.rect.bottom() + kGap + 8},
                       {.size = kTinyText, .color = theme.edited, .align = Align::Middle});
    if (space.place(note)) canvas.box(note.bounds.inset(-3, -1), 3, theme.card);
  }
  draw_side(canvas, space, workspace, {focus.rows, grid.rows, false}, grid.rect, series(0));
  if (focus.rows.size() == 1 && focus.rows == focus.columns) return;
  draw_side(canvas, space, workspace, {focus.columns, grid.columns, true}, grid.rect, series(1));
}

}  // namespace tessera
