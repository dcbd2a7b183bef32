#include "tessera/view/charts/plotting.hpp"

#include <fmt/core.h>

#include "tessera/graph/value_text.hpp"

namespace tessera {
namespace {

constexpr double kDay = 86400;
constexpr double kYear = 365.2425 * kDay;

std::vector<double> multiples_between(double low, double high, double step) {
  std::vector<double> multiples;
  const double first = std::ceil(low / step);
  for (int index = 0; index < 40 && (first + index) * step <= high; ++index)
    multiples.push_back((first + index) * step);
  return multiples;
}

bool spans_years(const ChartAttribute& attribute) {
  return attribute.column->type() == ColumnType::Date && attribute.high - attribute.low > 2 * kYear;
}

}  // namespace

double round_step(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least) return factor * power;
  }
  return 10 * power;
}

std::optional<ChartAttribute> fitted_channel(const Chart& chart, Channel channel,
                                             std::span<const std::uint32_t> objects) {
  const auto index = channel_column(chart.workspace, chart.focus, channel);
  if (!index) return std::nullopt;
  ChartAttribute attribute(chart.workspace, channel_kind(chart.focus, channel), *index, false);
  double low = std::numeric_limits<double>::infinity();
  double high = -low;
  for (const std::uint32_t object : objects) {
    const double number = attribute.column->number(object);
    if (!std::isfinite(number)) continue;
    low = std::min(low, number);
    high = std::max(high, number);
  }
  if (low < high && attribute.column->is_numeric()) {
    attribute.low = low;
    attribute.high = high;
  }
  return attribute;
}

std::vector<double> ticks_of(const ChartAttribute& attribute, float count) {
  const double least = (attribute.high - attribute.low) / std::max(count, 2.F);
  if (spans_years(attribute)) {
    std::vector<double> ticks = multiples_between(1970 + attribute.low / kYear, 1970 + attribute.high / kYear,
                                                  round_step(std::max(1.0, least / kYear)));
    for (double& tick : ticks)
      tick = parse_iso_date(fmt::format("{:04.0f}-01-01", tick)).value_or(attribute.low);
    return ticks;
  }
  const double unit = attribute.column->type() == ColumnType::Date ? kDay : 1;
  const double step = round_step(std::max(least / unit, attribute.summary->whole ? 1 : 1e-300)) * unit;
  return multiples_between(attribute.low, attribute.high, step);
}

std::string tick_text(const ChartAttribute& attribute, double tick) {
  const std::string text = attribute.text_of(tick);
  return spans_years(attribute) ? text.substr(0, 4) : text;
}

void draw_density(const Chart& chart, std::span<const Vec2> points, const Rect& area) {
  const float side = std::max(chart.miniature() ? 3.F : 5.F, std::sqrt(area.w * area.h) / 60);
  const int columns = std::max(1, static_cast<int>(area.w / side));
  const int rows = std::max(1, static_cast<int>(area.h / side));
  std::vector<float> counts(static_cast<std::size_t>(rows) * columns);
  for (const Vec2 point : points) {
    if (!is_placed(point)) continue;
    const int column = std::clamp(static_cast<int>((point.x - area.x) / area.w * columns), 0, columns - 1);
    ++counts[std::clamp(static_cast<int>((point.y - area.y) / area.h * rows), 0, rows - 1) * columns +
             column];
  }
  const float most = *std::ranges::max_element(counts);
  const Color color = chart.miniature() ? chart.ink : chart.theme().series(0);
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const float count = counts[row * columns + column];
      if (count == 0) continue;
      chart.canvas.fill(
          {area.x + area.w * column / columns, area.y + area.h * row / rows, area.w / columns, area.h / rows},
          color.faded(0.22F + 0.78F * std::log1p(count - 1) / std::log1p(most)));
    }
  }
}

void label_dots(const Chart& chart, LabelPlacer& labels, ObjectKind kind,
                std::span<const std::uint32_t> objects, std::span<const Vec2> points, float radius) {
  constexpr std::size_t kMostLabels = 60;
  if (chart.miniature()) return;
  const bool label_all = objects.size() <= (chart.medium() ? kMostLabels : 4);
  for (std::size_t place = 0; label_all && place < points.size(); ++place) {
    if (is_placed(points[place])) labels.reserve(Rect::around(points[place], radius));
  }
  const std::size_t earlier_texts = chart.canvas.layer().texts.size();
  for (const bool highlighted : {true, false}) {
    for (std::size_t place = 0; (highlighted || label_all) && place < objects.size(); ++place) {
      if (chart.workspace.highlights.has_object(kind, objects[place]) != highlighted ||
          !is_placed(points[place]))
        continue;
      labels.place_beside(
          chart.workspace.graph().name_of(kind, objects[place]), points[place], radius,
          {.size = kTinyText, .room = std::min(110.F, chart.box.w / 2), .tag = {kind, objects[place]}});
    }
  }
  chart.back_labels(earlier_texts);
}

}  // namespace tessera
