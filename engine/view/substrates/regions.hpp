#pragma once

#include "tessera/view/substrates/ring_layout.hpp"

namespace tessera {

/// One region for each value, with its members and nothing else, in the values' own order.
std::vector<Region> regions_by_value(const Graph& graph, const Column& column);
/// Whether that order means something: numbers, dates, labels with numbers in front, or a familiar scale.
bool is_ordered(const Column& column, std::span<const Region> regions);
/// Where there are too many to show, moves the smallest into one last region. Returns how many.
std::size_t fold_small_regions(std::vector<Region>& regions, std::string_view search);
/// Puts regions with many edges between them side by side. They start in the order of `former`.
void order_by_links(const Graph& graph, std::span<Region> regions, std::span<const Region> former);

}  // namespace tessera
