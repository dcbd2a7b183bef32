#include "tessera/view/charts/chart.hpp"

#include <fmt/core.h>

#include "tessera/graph/value_text.hpp"

namespace tessera {

ChartAttribute::ChartAttribute(const Workspace& workspace, ObjectKind kind, std::uint32_t column_index,
                               bool from_zero)
    : index(column_index),
      column(&workspace.graph().columns(kind)[index]),
      summary(&workspace.summary(kind, index)) {
  if (!column->is_numeric() || column->type() == ColumnType::Boolean) return;
  low = summary->min;
  high = summary->max;
  const bool far_from_zero =
      column->type() == ColumnType::Date || (low > 0.8 * high && low < high && low > 0);
  if (low == high && column->type() == ColumnType::Date) {
    constexpr double kYear = 365 * 86400;
    low -= kYear;
    high += kYear;
  } else if (low == high) {  // A constant column stands halfway, so that it can be dragged either way.
    high = low == 0 ? 1 : std::max(0.0, 2 * high);
    low = std::min(0.0, 2 * low);
  } else if (from_zero && far_from_zero) {
    low -= (high - low) / 10;
  } else if (from_zero) {
    low = std::min(low, 0.0);
    high = std::max(high, 0.0);
  }
}

float ChartAttribute::share_of(double number) const {
  constexpr double kGive = 0.04;
  if (std::isnan(number)) return static_cast<float>(kMissing);
  if (column->is_numeric())
    return static_cast<float>(std::clamp((number / 2 - low / 2) / (high / 2 - low / 2), -kGive, 1 + kGive));
  const auto code = static_cast<std::size_t>(number);
  return code < summary->rank_of_code.size()
             ? (summary->rank_of_code[code] + 0.5F) / summary->categories.size()
             : 0.5F;
}

std::string ChartAttribute::text_of(double number) const {
  if (std::isnan(number)) return "missing";
  if (!column->is_numeric()) return std::string(column->labels()[static_cast<std::size_t>(number)]);
  const std::string text = rounded_text(number, column->type());
  return column->type() == ColumnType::Date ? text.substr(0, text.find('T')) : text;
}

Distribution::Distribution(const ChartAttribute& attribute, std::span<const std::uint32_t> objects) {
  std::vector<float> shares;
  shares.reserve(objects.size());
  for (const std::uint32_t object : objects) {
    if (!attribute.column->is_missing(object)) shares.push_back(attribute.share(object));
  }
  count = shares.size();
  if (count == 0) return;
  for (const float share : shares) ++density[std::clamp<int>(static_cast<int>(share * kBins), 0, kBins - 1)];
  // Smoothed, since whole numbers would otherwise fill every other bin.
  for (int pass = 0; pass < 2 && attribute.column->is_numeric(); ++pass) {
    const auto raw = density;
    for (std::size_t bin = 0; bin < kBins; ++bin)
      density[bin] = raw[bin > 0 ? bin - 1 : 0] + 2 * raw[bin] + raw[std::min(bin + 1, kBins - 1)];
  }
  const float peak = *std::ranges::max_element(density);
  for (float& bin : density) bin /= peak;
  constexpr std::array kLevels{0.05, 0.25, 0.5, 0.75, 0.95};
  auto sorted_to = shares.begin();
  for (std::size_t level = 0; level < kLevels.size(); ++level) {
    const auto nth = shares.begin() + std::lround(kLevels[level] * (count - 1));
    std::nth_element(sorted_to, nth, shares.end());
    quantiles[level] = *(sorted_to = nth);
  }
}

Color Chart::color(std::size_t place) const {
  const std::size_t count = objects().size();
  if (miniature()) return count > kMostSeries ? ink.faded(0.6F) : place % 2 == 0 ? ink : ink.faded(0.55F);
  return theme().series(count > kMostSeries ? 0 : place);
}

const Distribution& Chart::distribution(const ChartAttribute& attribute, bool of_whole_graph) const {
  ChartMemo::Kept& kept = memo.distributions[{attribute.index, of_whole_graph}];
  const ChartMemo::DistributionKey key{attribute.column->revision(), attribute.low, attribute.high};
  if (kept.key != key) {
    kept = {key, of_whole_graph ? Distribution(attribute, workspace.graph().objects(kind()))
                                : Distribution(attribute, objects())};
  }
  return kept.distribution;
}

std::vector<std::uint32_t> Chart::highlighted() const {
  std::vector<std::uint32_t> found = workspace.highlights.objects(kind());
  std::erase_if(
      found, [&](std::uint32_t object) { return std::ranges::find(objects(), object) == objects().end(); });
  return found;
}

void Chart::handle(std::uint32_t object, const ChartAttribute& attribute, Vec2 at, Vec2 low_end,
                   Vec2 high_end, Color color) const {
  const Tag own = tag(object, attribute);
  const bool missing = attribute.column->is_missing(object);
  if (missing) canvas.cross(at, miniature() ? 1.5F : 2.6F, missing_color(), own);
  if (miniature()) return;
  const float radius = medium() ? 3.8F : 3;
  if (workspace.edited().original(kind(), object, attribute.index) != nullptr) {
    canvas.ring(at, radius + 0.7F, missing ? Color() : theme().edited,
                missing ? theme().edited : theme().card, 1, own);
  } else if (missing) {
    canvas.ring(at, radius + 1.5F, {}, theme().unknown, 1);
  } else {
    canvas.ring(at, radius, theme().card, color, 1.5F, own);
  }
  canvas.scene().handles.push_back({own, at, low_end, high_end, attribute.low, attribute.high, focus.id});
}

void Chart::back_labels(std::size_t earlier_texts) const {
  for (const TextMark& text : std::span(canvas.layer().texts).subspan(earlier_texts)) {
    const Rect& bounds = text.bounds;
    canvas.line({bounds.x + 3, bounds.center().y}, {bounds.right() - 3, bounds.center().y},
                theme().card.faded(0.8F), bounds.h - 2);
  }
}

void Chart::legend(Rect& area) const {
  constexpr float kLine = 15;
  constexpr float kChip = 11;
  if (!medium() || (focus.layout == FocusLayout::Unit && kind() == ObjectKind::Node)) return;
  const std::size_t count = objects().size();
  if (count > kMostSeries) {
    canvas.text(counted(count, kObjectKinds[kind()]), {area.x, area.cut_top(kLine + 3).y + kLine / 2},
                {.color = theme().muted_text, .room = area.w});
    return;
  }
  float widest = 0;
  std::vector<std::string> names;
  for (const std::uint32_t object : objects()) {
    widest = std::max(widest, canvas.metrics().width(
                                  names.emplace_back(workspace.graph().name_of(kind(), object)), kSmallText));
  }
  const std::size_t most_lines =
      std::clamp<std::size_t>(static_cast<std::size_t>(area.h / (6 * kLine)), 1, count);
  const std::size_t roomy =
      std::max<std::size_t>(1, static_cast<std::size_t>(area.w / (widest + kChip + 10)));
  const std::size_t per_line = std::max(std::min(roomy, count), (count + most_lines - 1) / most_lines);
  const float width = std::min(area.w / per_line, widest + kChip + 12);
  const Rect strip = area.cut_top(std::ceil(static_cast<float>(count) / per_line) * kLine + 3);
  for (std::size_t place = 0; place < count; ++place) {
    const std::size_t line = place / per_line;
    const Vec2 at{strip.x + (place % per_line) * width, strip.y + (line + 0.5F) * kLine};
    canvas.fill({at.x, at.y - 4, 8, 8}, color(place), tag(objects()[place]));
    canvas.text(names[place], at + Vec2{kChip, 0}, {.room = width - kChip - 5, .tag = tag(objects()[place])});
  }
}

float scaled_difference(const Chart& chart, const ChartAttribute& attribute) {
  const double first = attribute.column->number(chart.objects()[0]);
  const double second = attribute.column->number(chart.objects()[1]);
  if (std::isnan(first) || std::isnan(second)) return static_cast<float>(kMissing);
  if (first == second) return 0;
  if (!attribute.column->is_numeric()) return 1;
  return static_cast<float>(std::clamp(
      (first - second) / (attribute.high - attribute.low) * chart.memo.difference_gain, -1.0, 1.0));
}

std::string difference_text(const Chart& chart, const ChartAttribute& attribute) {
  const double difference =
      attribute.column->number(chart.objects()[0]) - attribute.column->number(chart.objects()[1]);
  if (std::isnan(difference)) return "missing";
  if (!attribute.column->is_numeric()) return difference == 0 ? "same" : "differs";
  const char* sign = difference > 0 ? "+" : "";
  if (attribute.column->type() == ColumnType::Date)
    return fmt::format("{}{} d", sign, rounded_text(difference / 86400));
  return sign + rounded_text(difference);
}

ChartAttribute centred_on_second(const Chart& chart, const ChartAttribute& attribute) {
  ChartAttribute centred = attribute;
  const double reach = (attribute.high - attribute.low) / chart.memo.difference_gain;
  centred.low = attribute.column->number(chart.objects()[1]) - reach;
  centred.high = centred.low + 2 * reach;
  return centred;
}

}  // namespace tessera
