#include "tessera/view/scene/canvas.hpp"

namespace tessera {

Canvas::Canvas(Scene& scene, const Theme& theme, const TextMetrics& metrics)
    : scene_(&scene), layer_(&scene.layers.emplace_back()), theme_(&theme), metrics_(&metrics) {
  layer_->clip = {0, 0, scene.size.x, scene.size.y};
}

Canvas Canvas::above(const Rect& clip) const {
  Canvas next(*scene_, *theme_, *metrics_);
  next.layer_->clip = clip;
  return next;
}

Canvas Canvas::overlay(const Rect& clip) const {
  Canvas next = above(clip);
  next.layer_->pickable = false;
  return next;
}

void Canvas::frame(const Rect& rect, Color color, float width) const {
  Rect rest = rect;
  fill(rest.cut_top(width), color);
  fill(rest.cut_bottom(width), color);
  fill(rest.cut_left(width), color);
  fill(rest.cut_right(width), color);
}

void Canvas::box(const Rect& rect, float radius, Color fill, Color stroke, Tag tag) const {
  layer_->boxes.push_back({rect, radius, fill, stroke, stroke.a > 0 ? 1.F : 0.F, tag});
}

void Canvas::card(const Rect& rect) const {
  const Rect whole{std::round(rect.x), std::round(rect.y), std::round(rect.w), std::round(rect.h)};
  box(whole.inset(-2).moved({0, 1.5F}), 8, rgb(0).faded(0.09F));
  box(whole, 6, theme_->card, theme_->rule);
}

void Canvas::polygon(std::vector<Vec2> corners, Color color, Tag tag) const {
  if (corners.size() >= 3) layer_->polygons.push_back({std::move(corners), color, tag});
}

void Canvas::polyline(std::span<const Vec2> points, Color color, float width, Tag tag) const {
  for (std::size_t index = 1; index < points.size(); ++index) {
    line(points[index - 1], points[index], color, width, tag);
  }
}

void Canvas::cross(Vec2 center, float half, Color color, Tag tag) const {
  line(center - Vec2{half, half}, center + Vec2{half, half}, color, 1.2F, tag);
  line(center - Vec2{half, -half}, center + Vec2{half, -half}, color, 1.2F, tag);
}

void Canvas::chevron(Vec2 tip, Vec2 direction, float size, Color color, float width, Tag tag) const {
  const Vec2 back = unit_vector(direction) * -size;
  const Vec2 aside = Vec2{-back.y, back.x} * 0.65F;
  line(tip + back + aside, tip, color, width, tag);
  line(tip + back - aside, tip, color, width, tag);
}

void Canvas::ramp(const Rect& rect, const ColorRamp& colors) const {
  constexpr int kSlices = 48;  // Each reaches under the next, so that no seam shows.
  for (int slice = 0; slice < kSlices; ++slice) {
    fill({rect.x + rect.w * slice / kSlices, rect.y, rect.w * std::min(2, kSlices - slice) / kSlices, rect.h},
         colors.at(slice / (kSlices - 1.F)));
  }
}

TextMark Canvas::typeset(std::string_view text, Vec2 anchor, const TextStyle& style) const {
  TextMark mark{.text = metrics_->shortened(text, style.size, style.bold, style.room),
                .size = style.size,
                .color = style.color.value_or(theme_->text),
                .bold = style.bold,
                .vertical = style.vertical,
                .tag = style.tag};
  const float along = metrics_->width(mark.text, style.size, style.bold);
  const float across = style.size * kLineHeight;
  const float before = along * static_cast<float>(style.align) / 2;
  mark.bounds = style.vertical ? Rect{anchor.x - across / 2, anchor.y + before - along, across, along}
                               : Rect{anchor.x - before, anchor.y - across / 2, along, across};
  return mark;
}

void Canvas::add(TextMark mark) const {
  if (!mark.text.empty()) layer_->texts.push_back(std::move(mark));
}

Rect Canvas::text(std::string_view text, Vec2 anchor, const TextStyle& style) const {
  TextMark mark = typeset(text, anchor, style);
  const Rect bounds = mark.bounds;
  add(std::move(mark));
  return bounds;
}

void Canvas::remark(std::string_view text, const Rect& rect) const {
  constexpr float kPitch = kSmallText * 1.35F;
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    std::size_t end = text.size();
    while (metrics_->width(text.substr(0, end), kSmallText) > rect.w) {
      end = end > 1 ? text.rfind(' ', end - 1) : std::string_view::npos;
      if (end == std::string_view::npos || end == 0) return;
    }
    lines.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  if (lines.size() * kPitch > rect.h) return;
  Vec2 anchor = rect.center() - Vec2{0, (lines.size() - 1.F) * kPitch / 2};
  for (const std::string_view line : lines) {
    this->text(line, anchor, {.color = theme_->muted_text, .align = Align::Middle});
    anchor.y += kPitch;
  }
}

bool LabelPlacer::is_free(const Rect& rect) const {
  return bounds_.inset(-0.5F).encloses(rect) &&
         std::none_of(taken_.begin(), taken_.end(), [&](const Rect& taken) { return taken.overlaps(rect); });
}

bool LabelPlacer::place(TextMark mark) {
  if (mark.text.empty() || !is_free(mark.bounds)) return false;
  reserve(mark.vertical ? mark.bounds.inset(0, -3) : mark.bounds.inset(-3, 0));
  canvas_.add(std::move(mark));
  return true;
}

bool LabelPlacer::place_beside(std::string_view text, Vec2 center, float radius, const TextStyle& style) {
  TextMark mark = canvas_.typeset(text, center, style);
  const Rect centred = mark.bounds.moved(center - mark.bounds.center());
  const float across = radius + 3 + centred.w / 2;
  const float down = radius + 1 + centred.h / 2;
  for (const Vec2 shift : {Vec2{across, 0}, Vec2{-across, 0}, Vec2{0, -down}, Vec2{0, down}}) {
    mark.bounds = centred.moved(shift);
    if (is_free(mark.bounds)) return place(std::move(mark));
  }
  return false;
}

}  // namespace tessera
