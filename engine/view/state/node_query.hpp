#pragma once

#include "tessera/graph/graph.hpp"

namespace tessera {

/// A test of nodes, as users type it. "ATTRIBUTE > 5" compares (with =, !=, <, <=, > or >=); any other
/// text is looked for in labels and ids, whatever its case. Empty text matches all.
class NodeQuery {
 public:
  /// Use it only while the graph's attributes stay as they are.
  NodeQuery(const Graph& graph, std::string_view text);
  bool matches(NodeIndex node) const;

 private:
  const Graph& graph_;
  const Column* column_ = nullptr;
  std::string text_;  // Lower case.
  double number_ = kMissing;
  bool if_less_ = false;
  bool if_equal_ = false;
  bool if_greater_ = false;
};

/// At most `limit` matches: an exact id or label first, then those that start with the text.
std::vector<NodeIndex> search_nodes(const Graph& graph, std::string_view text, std::size_t limit);

}  // namespace tessera
