#include "tessera/view/charts/attribute_axes.hpp"

#include "tessera/view/charts/detail.hpp"

namespace tessera {
namespace {

constexpr float kNameLine = 14;

float widest_name(const Chart& chart, float size) {
  float widest = 0;
  for (const ChartAttribute& attribute : chart.attributes) {
    widest = std::max(widest, chart.canvas.metrics().width(attribute.column->name(), size));
  }
  return widest;
}

}  // namespace

AttributeAxes::AttributeAxes(const Chart& chart, float headroom, float footroom)
    : chart_(chart),
      portrait_(is_portrait(chart.box.size())),
      footroom_(footroom),
      labels_(chart.canvas, chart.box) {
  Rect area = chart.box;
  chart.legend(area);
  labels_.reserve({area.x, chart.box.y, area.w, area.y - chart.box.y});
  const Rect whole = area;
  slot_length_ = (portrait_ ? area.h : area.w) / chart.attributes.size();
  if (!chart.miniature()) portrait_ ? name_beside(area) : name_below(area);

  const float room = (portrait_ ? area.w : area.h) * 0.55F;
  const float squeeze = std::min(1.F, room / std::max(headroom + footroom, 1.F));
  footroom_ *= squeeze;
  portrait_ ? area.cut_right(headroom * squeeze) : area.cut_top(headroom * squeeze);
  portrait_ ? area.cut_left(footroom_) : area.cut_bottom(footroom_);
  plot_ = area;
  for (std::size_t slot = 0; slot < chart.attributes.size() && !chart.miniature(); ++slot) {
    const float offset = slot * slot_length_;
    const Rect backdrop = portrait_ ? Rect{whole.x, whole.y + offset, whole.w, slot_length_}
                                    : Rect{whole.x + offset, whole.y, slot_length_, whole.h};
    chart.canvas.fill(backdrop, {}, chart.tag(chart.attributes[slot]));
  }
}

void AttributeAxes::name_beside(Rect& area) {
  const float size = chart_.medium() ? kSmallText : kTinyText;
  const float width = std::min(widest_name(chart_, size) + 6, area.w * 0.42F);
  if (slot_length_ < size * kLineHeight || width < std::min(widest_name(chart_, size), 44.F)) return;
  const Rect strip = area.cut_left(width);
  for (std::size_t slot = 0; slot < chart_.attributes.size(); ++slot) {
    const ChartAttribute& attribute = chart_.attributes[slot];
    chart_.canvas.text(attribute.column->name(), {strip.right() - 4, strip.y + (slot + 0.5F) * slot_length_},
                       {.size = size, .align = Align::End, .room = width - 4, .tag = chart_.tag(attribute)});
  }
  labels_.reserve(strip);
}

/// On one line if the names fit their slots, staggered on two if they fit those, and otherwise upright.
void AttributeAxes::name_below(Rect& area) {
  const float size = chart_.medium() && slot_length_ > 40 ? kSmallText : kTinyText;
  const float widest = widest_name(chart_, size);
  const std::size_t lines = widest + 4 <= slot_length_ ? 1 : 2;
  const bool upright = widest > 1.45F * slot_length_ - 4 && slot_length_ < 60;
  const float height = upright ? std::min(widest + 4, area.h * 0.34F) : lines * kNameLine + 2;
  if (upright && (slot_length_ < size * kLineHeight || height < std::min(widest, 36.F))) return;
  const Rect strip = area.cut_bottom(height);
  for (std::size_t slot = 0; slot < chart_.attributes.size(); ++slot) {
    const ChartAttribute& attribute = chart_.attributes[slot];
    const float x = strip.x + (slot + 0.5F) * slot_length_;
    TextStyle style{.size = size, .tag = chart_.tag(attribute)};
    style.vertical = upright;
    style.align = upright ? Align::End : Align::Middle;
    style.room = upright ? height - 3 : lines == 1 ? slot_length_ : 1.45F * slot_length_ - 4;
    const float y = upright ? strip.y + 3 : strip.y + 2 + (slot % lines + 0.5F) * kNameLine;
    TextMark name = chart_.canvas.typeset(attribute.column->name(), {x, y}, style);
    name.bounds = name.bounds.kept_inside(strip);
    chart_.canvas.add(std::move(name));
  }
  labels_.reserve(strip);
}

Vec2 AttributeAxes::point(float slot, float share) const {
  if (portrait_) return {plot_.x + share * plot_.w, plot_.y + slot * slot_length_};
  return {plot_.x + slot * slot_length_, plot_.bottom() - share * plot_.h};
}

bool AttributeAxes::label(std::string_view text, Vec2 at, bool above, float width, TextStyle style) {
  constexpr float kClearance = 5.5F;
  if (chart_.miniature()) return false;
  style.vertical =
      !portrait_ && chart_.medium() && chart_.canvas.metrics().width(text, style.size) + 7 > width;
  const bool along = portrait_ || style.vertical;
  style.align = !along ? Align::Middle : above ? Align::Start : Align::End;
  const float away = kClearance + (along ? 0 : style.size * kLineHeight / 2 - 1);
  return labels_.place(text, at + upward() * (above ? away : -away), style);
}

void draw_spread(const Chart& chart, const AttributeAxes& axes, std::size_t slot, float width) {
  const ChartAttribute& attribute = chart.attributes[slot];
  const Distribution& spread = chart.distribution(attribute);
  const float middle = slot + 0.5F;
  const Color color = chart.miniature() ? chart.ink : chart.color(0);
  if (spread.count < chart.objects().size())
    chart.canvas.cross(axes.missing_point(middle), chart.miniature() ? 1.5F : 2.6F, chart.missing_color());
  if (spread.count == 0) return;
  for (std::size_t bin = 0; bin < Distribution::kBins; ++bin) {
    if (spread.density[bin] == 0) continue;
    const float half = spread.density[bin] * width / 2;
    const float step = 1.F / Distribution::kBins;
    chart.canvas.fill(axes.rect(middle - half, middle + half, bin * step, (bin + 1) * step),
                      color.faded(0.35F));
  }
  if (!attribute.column->is_numeric()) return;
  const float half = std::min(width / 4, 2.5F / axes.slot_length());
  chart.canvas.fill(axes.rect(middle - half, middle + half, spread.quantiles[1], spread.quantiles[3]), color);
  if (!chart.miniature())
    chart.canvas.ring(axes.point(middle, spread.quantiles[2]), 3, color, chart.theme().card, 1);
}

}  // namespace tessera
