#pragma once

#include "tessera/analysis/simple_graph.hpp"
#include "tessera/graph/progress.hpp"

namespace tessera {

/// Each component, largest first, sorted by its Fiedler vector: the Laplacian's second eigenvector.
std::vector<Vertex> spectral_order(const SimpleGraph& graph, Progress& progress);

}  // namespace tessera
