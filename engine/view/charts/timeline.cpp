#include <numeric>

#include "tessera/graph/value_text.hpp"
#include "tessera/view/charts/detail.hpp"
#include "tessera/view/charts/plotting.hpp"

namespace tessera {
namespace {

constexpr std::size_t kMostEvents = 60;

/// Time runs to the right or, in a portrait box, down. A "height" is a share of the room beside the axis.
struct TimeAxis {
  Rect plot;
  bool portrait;

  Vec2 point(float share, float height) const {
    if (portrait) return {plot.x + height * plot.w, plot.y + share * plot.h};
    return {plot.x + share * plot.w, plot.bottom() - height * plot.h};
  }
};

void draw_histogram(const Chart& chart, const TimeAxis& axis, const ChartAttribute& time) {
  const Distribution& spread = chart.distribution(time);
  constexpr float kStep = 1.F / Distribution::kBins;
  for (std::size_t bin = 0; bin < Distribution::kBins; ++bin) {
    if (spread.density[bin] == 0) continue;
    chart.canvas.fill(Rect::between(axis.point((bin + 0.05F) * kStep, 0),
                                    axis.point((bin + 0.95F) * kStep, spread.density[bin])),
                      chart.color(0).faded(0.75F));
  }
  for (const std::uint32_t object : chart.highlighted()) {
    const float share = time.share(object);
    if (!std::isnan(share))
      chart.canvas.line(axis.point(share, 0), axis.point(share, 1), chart.ink, 1, chart.tag(object));
  }
}

/// Each object is a pin. Their heights take turns, so that neighbours in time leave room for their names.
void draw_events(const Chart& chart, const TimeAxis& axis, const ChartAttribute& time, LabelPlacer& labels) {
  const std::span<const std::uint32_t> objects = chart.objects();
  std::vector<std::size_t> places(objects.size());
  std::iota(places.begin(), places.end(), 0);
  std::erase_if(places, [&](std::size_t place) { return time.column->is_missing(objects[place]); });
  std::ranges::stable_sort(places, {},
                           [&](std::size_t place) { return time.column->number(objects[place]); });
  const float room = axis.portrait ? axis.plot.w : axis.plot.h;
  const std::size_t lanes = std::max<std::size_t>(
      1, std::min(3 + places.size() / 3, static_cast<std::size_t>(room / (chart.miniature() ? 4 : 14))));
  const float radius = chart.miniature() ? 1.5F : chart.medium() ? 3.5F : 2.5F;
  std::vector<Vec2> points(objects.size(), {static_cast<float>(kMissing), 0});
  for (std::size_t rank = 0; rank < places.size(); ++rank) {
    const std::size_t place = places[rank];
    const float share = time.share(objects[place]);
    points[place] = axis.point(share, 1 - static_cast<float>(rank % lanes) / lanes);
    chart.canvas.fill(Rect::between(axis.point(share, 0), points[place]), chart.guide_color().faded(0.7F));
    chart.canvas.dot(points[place], radius, chart.color(place), chart.tag(objects[place], time));
  }
  label_dots(chart, labels, chart.kind(), objects, points, radius);
}

}  // namespace

void draw_timeline(const Chart& chart) {
  const auto time = fitted_channel(chart, Channel::Time, chart.objects());
  if (!time) return;
  LabelPlacer labels(chart.canvas, chart.box);
  Rect area = chart.box;
  if (chart.medium()) {
    const std::size_t undated =
        std::ranges::count_if(chart.objects(), [&](auto object) { return time->column->is_missing(object); });
    const std::string title =
        time->column->name() + (undated > 0 ? " (" + with_thousands(undated) + " missing)" : "");
    labels.place(title, {area.x, area.cut_top(18).y + 7},
                 {.color = chart.theme().muted_text, .room = area.w, .tag = chart.tag(*time)});
  }
  TimeAxis axis{area.inset(2), is_portrait(chart.box.size())};
  if (!chart.miniature()) {
    axis.plot = axis.portrait ? area.inset(4, 7) : area.inset(15, 7);
    const float tick_width = chart.canvas.metrics().width(tick_text(*time, time->high), kTinyText);
    axis.portrait ? axis.plot.cut_left(std::min(tick_width + 4, area.w / 2)) : axis.plot.cut_bottom(10);
    for (const double tick :
         ticks_of(*time, axis.portrait ? axis.plot.h / 36 : axis.plot.w / (tick_width + 20))) {
      const Vec2 at = axis.point(time->share_of(tick), 0);
      chart.canvas.fill(Rect::between(at, at + (axis.portrait ? Vec2{-3, 0} : Vec2{0, 4})),
                        chart.theme().muted_text);
      labels.place(tick_text(*time, tick), at + (axis.portrait ? Vec2{-5, 0} : Vec2{0, 11}),
                   chart.small_label(axis.portrait ? Align::End : Align::Middle));
    }
  }
  chart.canvas.fill(Rect::between(axis.point(0, 0), axis.point(1, 0)), chart.missing_color());
  chart.objects().size() > kMostEvents ? draw_histogram(chart, axis, *time)
                                       : draw_events(chart, axis, *time, labels);
}

}  // namespace tessera
