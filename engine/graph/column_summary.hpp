#pragma once

#include <array>
#include <vector>

#include "tessera/graph/graph.hpp"

namespace tessera {

/// What charts, legends and lists need to know about one attribute.
struct ColumnSummary {
  static constexpr std::size_t kBins = 20;

  std::size_t missing = 0;
  double min = 0;  // Over finite values; both 0 when there are none.
  double max = 0;
  std::size_t at_min = 0;  // How many values.
  std::size_t at_max = 0;
  bool whole = true;                             // No value has a fraction.
  std::array<std::uint32_t, kBins> histogram{};  // From min to max, or the first categories.
  std::vector<std::uint32_t> categories;         // The label codes in use, in natural order.
  std::vector<std::uint32_t> rank_of_code;       // A code's place in `categories`.
};

/// Text columns get only their missing count.
ColumnSummary summarize(const Graph& graph, ObjectKind kind, std::size_t column_index);

/// Follows an object with this value coming (`change` is 1) or going (−1). False, with the summary no longer
/// of use, if that would take a look at all the values.
bool adjust_summary(ColumnSummary& summary, const Value& value, int change);

}  // namespace tessera
