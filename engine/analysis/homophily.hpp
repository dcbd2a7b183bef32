#pragma once

#include <vector>

#include "tessera/analysis/similarity_settings.hpp"
#include "tessera/graph/progress.hpp"

namespace tessera {

/// The mean similarity of linked and of unlinked pairs of distinct nodes. NaN where there is no known pair.
struct LinkContrast {
  double linked = kMissing;
  double unlinked = kMissing;
  /// The difference in standard deviations of the unlinked pairs (Glass's delta). Above 0, like links to
  /// like.
  double effect = kMissing;
};

struct AttributeContrast {
  std::size_t column;
  LinkContrast contrast;  // Of 1 - d, the attribute's scaled difference.
};

struct Homophily {
  LinkContrast overall;
  std::vector<AttributeContrast> attributes;  // Largest effect first.
  bool sampled = false;                       // A fixed sample stood for the linked or the unlinked pairs.
};

/// How much more alike linked nodes are than unlinked ones. A pair counts once, however many edges it has.
/// With `of_all`, it also lists the attributes that do not count towards similarity, text and identifiers
/// excepted.
Homophily measure_homophily(const Graph& graph, const SimilaritySettings& settings, Progress& progress,
                            bool of_all = false);

}  // namespace tessera
