#pragma once

#include "tessera/graph/graph.hpp"

namespace tessera {

struct GeneratorSettings {
  std::size_t node_count = 1000;
  std::size_t edge_count = 5000;
  std::size_t attribute_count = 8;  // Numbers named a0, a1, ...; `community` comes on top.
  double missing_share = 0;
  std::uint64_t seed = 1;
};

/// An undirected graph without loops or parallel edges, with planted communities whose attributes
/// correlate. The same settings give the same graph everywhere. Impossible ones throw an InputError.
Graph generate_graph(const GeneratorSettings& settings);

}  // namespace tessera
