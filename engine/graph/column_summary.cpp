#include "tessera/graph/column_summary.hpp"

#include <algorithm>

#include "tessera/graph/value_text.hpp"

namespace tessera {
namespace {

void tally(ColumnSummary& summary, double number, int change) {
  const double half_range = summary.max / 2 - summary.min / 2;  // Halved, so that it cannot overflow.
  const double share = half_range > 0 ? (number / 2 - summary.min / 2) / half_range : 0.5;
  summary.histogram[std::min<std::size_t>(static_cast<int>(share * ColumnSummary::kBins),
                                          ColumnSummary::kBins - 1)] += change;
  summary.at_min += number == summary.min ? change : 0;
  summary.at_max += number == summary.max ? change : 0;
}

void summarize_numbers(const Column& column, ColumnSummary& summary) {
  double min = std::numeric_limits<double>::infinity();
  double max = -min;
  bool whole = true;
  for (const double number : column.numbers()) {
    if (!std::isfinite(number)) continue;
    min = std::min(min, number);
    max = std::max(max, number);
    whole = whole &&
            (std::abs(number) > 1e18 || number == static_cast<double>(static_cast<std::int64_t>(number)));
  }
  if (min > max) return;
  summary.whole = whole;
  summary.min = min;
  summary.max = max;
  for (const double number : column.numbers()) {
    if (std::isfinite(number)) tally(summary, number, 1);
  }
}

void summarize_categories(const Column& column, ColumnSummary& summary) {
  std::vector<std::uint32_t> counts(column.labels().size());
  for (const double code : column.numbers()) {
    if (!std::isnan(code)) ++counts[static_cast<std::size_t>(code)];
  }
  for (std::uint32_t code = 0; code < counts.size(); ++code) {
    if (counts[code] > 0) summary.categories.push_back(code);
  }
  std::ranges::stable_sort(summary.categories, natural_less,
                           [&](std::uint32_t code) { return column.labels()[code]; });
  summary.rank_of_code.resize(counts.size());
  for (std::uint32_t rank = 0; rank < summary.categories.size(); ++rank) {
    summary.rank_of_code[summary.categories[rank]] = rank;
    if (rank < ColumnSummary::kBins) summary.histogram[rank] = counts[summary.categories[rank]];
  }
}

}  // namespace

ColumnSummary summarize(const Graph& graph, ObjectKind kind, std::size_t column_index) {
  const Column& column = graph.columns(kind)[column_index];
  ColumnSummary summary;
  const std::size_t vacant = graph.slots(kind) - graph.count(kind);
  summary.missing = std::ranges::count_if(column.numbers(), [](double x) { return std::isnan(x); }) - vacant;
  if (column.is_numeric()) summarize_numbers(column, summary);
  if (column.type() == ColumnType::Category) summarize_categories(column, summary);
  return summary;
}

bool adjust_summary(ColumnSummary& summary, const Value& value, int change) {
  const auto* number = std::get_if<double>(&value);
  if (std::holds_alternative<std::monostate>(value) || (number != nullptr && std::isnan(*number))) {
    summary.missing += change;
    return true;
  }
  if (number == nullptr || summary.at_min == 0 || !(summary.min <= *number && *number <= summary.max))
    return false;
  if (*number != std::floor(*number) && (summary.whole || change < 0)) return false;
  tally(summary, *number, change);
  return summary.at_min > 0 && summary.at_max > 0;
}

}  // namespace tessera
