#include "tessera/view/charts/detail.hpp"
#include "tessera/view/charts/plotting.hpp"

namespace tessera {
namespace {

/// Missing values sit this far outside the plot.
constexpr float kGutter = 9;

void draw_axes(const Chart& chart, LabelPlacer& labels, const Rect& plot, const ChartAttribute& x,
               const ChartAttribute& y) {
  const Rect frame = plot.inset(-4);
  const Rect& box = chart.box;
  chart.canvas.fill({frame.x, frame.y, 1, frame.h}, chart.theme().diagonal);
  chart.canvas.fill({frame.x, frame.bottom(), frame.w, 1}, chart.theme().diagonal);
  const float size = chart.medium() ? kSmallText : kTinyText;
  labels.place(x.column->name(), {plot.center().x, box.bottom() - 7},
               {.size = size, .align = Align::Middle, .room = plot.w, .tag = chart.tag(x)});
  labels.place(y.column->name(), {box.x + 7, plot.center().y},
               {.size = size, .align = Align::Middle, .vertical = true, .room = plot.h, .tag = chart.tag(y)});
  if (!chart.medium()) return;
  for (const double tick : ticks_of(x, plot.w / 55)) {
    const float at = plot.x + x.share_of(tick) * plot.w;
    chart.canvas.fill({at, frame.y, 1, frame.h}, chart.theme().rule.faded(0.45F));
    labels.place(tick_text(x, tick), {at, plot.bottom() + kGutter + 10}, chart.small_label());
  }
  for (const double tick : ticks_of(y, plot.h / 36)) {
    const float at = plot.bottom() - y.share_of(tick) * plot.h;
    chart.canvas.fill({frame.x, at, frame.w, 1}, chart.theme().rule.faded(0.45F));
    labels.place(tick_text(y, tick), {plot.x - kGutter - 4, at}, chart.small_label(Align::End));
  }
}

}  // namespace

void draw_scatter(const Chart& chart) {
  const std::span<const std::uint32_t> objects = chart.objects();
  auto x = fitted_channel(chart, Channel::X, objects);
  auto y = fitted_channel(chart, Channel::Y, objects);
  if (!x || !y) return;
  for (ChartAttribute* axis : {&*x, &*y}) {
    const double margin = (axis->high - axis->low) * 0.05;
    axis->low -= margin;
    axis->high += margin;
  }
  Rect plot = chart.box.inset(chart.miniature() ? 2 : 5);
  LabelPlacer labels(chart.canvas, chart.box);
  if (!chart.miniature()) {
    plot.cut_left(chart.medium() ? 54 : 21);
    plot.cut_bottom(chart.medium() ? 35 : 21);
    draw_axes(chart, labels, plot, *x, *y);
  }

  const bool dense = objects.size() > kMostDots;
  const float radius = chart.miniature() ? 1.5F : objects.size() > 60 || !chart.medium() ? 2.5F : 4;
  const float gutter = chart.miniature() ? 0 : kGutter;
  std::vector<Vec2> points;
  for (std::size_t place = 0; place < objects.size(); ++place) {
    const Vec2 at = points.emplace_back(
        Vec2{plot.x + x->share(objects[place]) * plot.w, plot.bottom() - y->share(objects[place]) * plot.h});
    if (dense && !chart.workspace.highlights.has_object(chart.kind(), objects[place])) continue;
    if (is_placed(at)) {
      chart.canvas.dot(at, radius, chart.color(place).faded(0.85F), chart.tag(objects[place]));
    } else {
      chart.canvas.cross(
          {std::isnan(at.x) ? plot.x - gutter : at.x, std::isnan(at.y) ? plot.bottom() + gutter : at.y},
          std::min(radius, 2.6F), chart.missing_color(), chart.tag(objects[place]));
    }
  }
  if (dense) draw_density(chart, points, plot);
  label_dots(chart, labels, chart.kind(), objects, points, radius);
}

}  // namespace tessera
