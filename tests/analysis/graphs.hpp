#pragma once

#include <random>

#include "tessera/analysis/similarity_settings.hpp"

namespace tessera {

inline Graph make_graph(std::size_t nodes, std::vector<Edge> edges, std::vector<Column> columns = {}) {
  GraphData data{.edges = std::move(edges), .node_columns = std::move(columns)};
  for (std::size_t node = 0; node < nodes; ++node) data.ids.intern("n" + std::to_string(node));
  return Graph(std::move(data));
}

/// Four numeric attributes of few distinct values, a fifth of them missing, and as many edges as nodes.
inline Graph random_graph(std::size_t nodes, std::mt19937& random) {
  std::vector<Column> columns;
  for (const char* name : {"a", "b", "c", "d"}) {
    std::vector<double> values(nodes);
    for (double& value : values) value = random() % 5 == 0 ? kMissing : static_cast<double>(random() % 20);
    columns.emplace_back(name, ColumnType::Number, std::move(values));
  }
  std::vector<Edge> edges(nodes);
  for (Edge& edge : edges)
    edge = {static_cast<NodeIndex>(random() % nodes), static_cast<NodeIndex>(random() % nodes)};
  return make_graph(nodes, std::move(edges), std::move(columns));
}

}  // namespace tessera
