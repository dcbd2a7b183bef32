#include "tessera/view/scene/tooltip.hpp"

namespace tessera {

void draw_tooltip(const Canvas& canvas, const Tooltip& tooltip, Vec2 pointer, const Rect& bounds) {
  constexpr float kText = 12;
  constexpr float kPitch = 17;
  constexpr float kPadding = 9;
  constexpr float kGap = 16;
  constexpr float kWidest = 520;
  if (tooltip.title.empty() && tooltip.rows.empty()) return;

  const TextMetrics& metrics = canvas.metrics();
  float width = 0;
  for (const std::string& line : tooltip.title) width = std::max(width, metrics.width(line, kText, true));
  for (const TooltipRow& row : tooltip.rows) {
    width = std::max(width, metrics.width(row.name, kText) + kGap + metrics.width(row.value, kText));
  }
  width = std::min({width + 1, kWidest, bounds.w - 4 * kPadding});
  Rect card{pointer.x + kGap, pointer.y + kGap, width + 2 * kPadding,
            (tooltip.title.size() + tooltip.rows.size()) * kPitch + 1.4F * kPadding};
  if (card.right() > bounds.right()) card.x = pointer.x - kGap - card.w;
  if (card.bottom() > bounds.bottom()) card.y = pointer.y - kGap - card.h;
  card = card.kept_inside(bounds.inset(4));

  const Canvas top = canvas.overlay(bounds);
  top.card(card);
  Vec2 at{card.x + kPadding, card.y + 0.7F * kPadding + kPitch / 2};
  for (const std::string& line : tooltip.title) {
    top.text(line, at, {.size = kText, .bold = true, .room = width});
    at.y += kPitch;
  }
  const Color muted = canvas.theme().muted_text;
  for (const TooltipRow& row : tooltip.rows) {
    const float name_room =
        row.value.empty() ? width : std::max(width / 2, width - kGap - metrics.width(row.value, kText));
    const Rect name = top.text(row.name, at,
                               {.size = row.value.empty() ? kSmallText : kText,
                                .color = muted,
                                .bold = row.value.empty(),
                                .room = name_room});
    top.text(row.value, at + Vec2{width, 0},
             {.size = kText, .align = Align::End, .room = width - name.w - kGap + 1});
    at.y += kPitch;
  }
}

}  // namespace tessera
