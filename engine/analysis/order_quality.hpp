#pragma once

#include "tessera/analysis/ordering.hpp"

namespace tessera {

/// Figures by which to compare orders. One that does not apply is NaN.
struct OrderQuality {
  double path_length = 0;                 // The sum of 1 - similarity over consecutive nodes, where known.
  double adjacent_similarity = kMissing;  // The mean over those same pairs.
  std::size_t bandwidth = 0;              // The furthest that a link lies from the diagonal, in positions.
  double mean_link_span = kMissing;       // A random order gives about a third of the nodes.
  double modularity = kMissing;           // Of the groups.
};

/// The ordering may cover only some nodes; links to the others do not count.
OrderQuality measure_order(const Graph& graph, const Ordering& ordering,
                           const SimilaritySettings& similarity);

}  // namespace tessera
