#pragma once

#include <string>
#include <vector>

#include "tessera/analysis/similarity_settings.hpp"
#include "tessera/graph/progress.hpp"

namespace tessera {

/// Positions [first, end) that share a category.
struct OrderGroup {
  std::uint32_t first = 0;
  std::uint32_t end = 0;
  std::string label;
};

struct Ordering {
  std::vector<NodeIndex> nodes;    // Every node once.
  std::vector<OrderGroup> groups;  // Empty, or covering all positions.
};

/// `method` is file, label, degree, attribute:NAME or similar-to:ID; anything else throws an InputError.
/// Ties keep the file's order, and missing values come last.
Ordering order_nodes(const Graph& graph, std::string_view method, const SimilaritySettings& similarity,
                     kernels::Backend& backend, Progress& progress);

}  // namespace tessera
