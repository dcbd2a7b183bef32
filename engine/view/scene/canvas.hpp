#pragma once

#include <span>

#include "tessera/view/scene/scene.hpp"
#include "tessera/view/scene/text_metrics.hpp"
#include "tessera/view/scene/theme.hpp"

namespace tessera {

/// Which part of a text, along its reading direction, sits at the anchor. Across, it is centred.
enum class Align : std::uint8_t { Start, Middle, End };

struct TextStyle {
  float size = kSmallText;
  std::optional<Color> color;  // The theme's text colour by default.
  Align align = Align::Start;
  bool bold = false;
  bool vertical = false;
  float room = 1e9;  // Longer text is shortened with an ellipsis.
  Tag tag;
};

inline constexpr float kLineHeight = 1.2F;

/// Adds marks to one layer of a Scene. Cheap to copy.
class Canvas {
 public:
  /// Starts a layer that covers the scene. All three must outlive the canvas.
  Canvas(Scene& scene, const Theme& theme, const TextMetrics& metrics);

  /// A canvas on a new layer, above all so far. The clip does not nest.
  Canvas above(const Rect& clip) const;
  /// As above(), but the pointer sees through it.
  Canvas overlay(const Rect& clip) const;

  Scene& scene() const { return *scene_; }
  Layer& layer() const { return *layer_; }
  const Theme& theme() const { return *theme_; }
  const TextMetrics& metrics() const { return *metrics_; }

  void fill(const Rect& rect, Color color, Tag tag = {}) const {
    layer_->fills.push_back({rect, color, tag});
  }
  /// A border inside `rect`.
  void frame(const Rect& rect, Color color, float width = 1) const;
  void box(const Rect& rect, float radius, Color fill, Color stroke = {}, Tag tag = {}) const;
  /// A floating card with a soft shadow.
  void card(const Rect& rect) const;
  void polygon(std::vector<Vec2> corners, Color color, Tag tag = {}) const;
  void line(Vec2 from, Vec2 to, Color color, float width = 1, Tag tag = {}) const {
    layer_->lines.push_back({from, to, color, width, tag});
  }
  void polyline(std::span<const Vec2> points, Color color, float width = 1, Tag tag = {}) const;
  void dot(Vec2 center, float radius, Color fill, Tag tag = {}) const {
    layer_->circles.push_back({center, radius, fill, {}, 0, tag});
  }
  void ring(Vec2 center, float radius, Color fill, Color stroke, float width, Tag tag = {}) const {
    layer_->circles.push_back({center, radius, fill, stroke, width, tag});
  }
  /// A small ×.
  void cross(Vec2 center, float half, Color color, Tag tag = {}) const;
  /// A > whose tip is at `tip`.
  void chevron(Vec2 tip, Vec2 direction, float size, Color color, float width, Tag tag = {}) const;
  /// A horizontal colour scale, low on the left.
  void ramp(const Rect& rect, const ColorRamp& colors) const;

  /// Measures and places text without drawing it.
  TextMark typeset(std::string_view text, Vec2 anchor, const TextStyle& style) const;
  void add(TextMark mark) const;
  /// Returns the bounds.
  Rect text(std::string_view text, Vec2 anchor, const TextStyle& style) const;
  /// Centres a muted remark in `rect`, wrapped at spaces, if it fits.
  void remark(std::string_view text, const Rect& rect) const;

 private:
  Scene* scene_;
  Layer* layer_;
  const Theme* theme_;
  const TextMetrics* metrics_;
};

/// Draws only the labels that stay inside the bounds and clear of each other. First come, first served.
class LabelPlacer {
 public:
  LabelPlacer(const Canvas& canvas, const Rect& bounds) : canvas_(canvas), bounds_(bounds) {}

  bool is_free(const Rect& rect) const;
  /// Keeps later labels off `rect`.
  void reserve(const Rect& rect) { taken_.push_back(rect); }
  bool place(TextMark mark);
  bool place(std::string_view text, Vec2 anchor, const TextStyle& style) {
    return place(canvas_.typeset(text, anchor, style));
  }
  /// Tries right of, left of, above and below a round mark.
  bool place_beside(std::string_view text, Vec2 center, float radius, const TextStyle& style);

 private:
  Canvas canvas_;
  Rect bounds_;
  std::vector<Rect> taken_;
};

}  // namespace tessera
