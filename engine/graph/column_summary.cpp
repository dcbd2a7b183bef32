#include "tessera/graph/column_summary.hpp"

#include <algorithm>

#include "tessera/graph/value_text.hpp"

namespace tessera {
namespace {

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
  const double half_range = max / 2 - min / 2;  // Halved, so that it cannot overflow.
  for (const double number : column.numbers()) {
    if (!std::isfinite(number)) continue;
    const double share = half_range > 0 ? (number / 2 - min / 2) / half_range : 0.5;
    ++summary.histogram[std::min(static_cast<std::size_t>(share * ColumnSummary::kBins),
                                 ColumnSummary::kBins - 1)];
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

}  // namespace tessera
