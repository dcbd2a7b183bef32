#include "tessera/analysis/ordering.hpp"

#include <algorithm>

#include "tessera/analysis/similarity_model.hpp"
#include "tessera/graph/errors.hpp"
#include "tessera/graph/value_text.hpp"

namespace tessera {
namespace {

/// Ascending, with NaN last. `key_of` takes a node.
template <typename KeyOf>
void sort_by_number(std::vector<NodeIndex>& nodes, KeyOf key_of) {
  const auto missing =
      std::ranges::stable_partition(nodes, [&](NodeIndex node) { return !std::isnan(key_of(node)); });
  std::ranges::stable_sort(nodes.begin(), missing.begin(), {}, key_of);
}

Ordering by_attribute(const Column& column, std::vector<NodeIndex> nodes) {
  if (column.is_numeric()) {
    sort_by_number(nodes, [&](NodeIndex node) { return column.number(node); });
  } else {
    std::vector<std::uint32_t> codes(column.labels().size());
    for (std::uint32_t code = 0; code < codes.size(); ++code) codes[code] = code;
    std::ranges::stable_sort(codes, natural_less, [&](std::uint32_t code) { return column.labels()[code]; });
    std::vector<double> rank_of(codes.size());
    for (std::uint32_t rank = 0; rank < codes.size(); ++rank) rank_of[codes[rank]] = rank;
    sort_by_number(nodes, [&](NodeIndex node) {
      return column.is_missing(node) ? kMissing : rank_of[static_cast<std::size_t>(column.number(node))];
    });
  }
  Ordering ordering{std::move(nodes)};
  if (column.type() != ColumnType::Category && column.type() != ColumnType::Boolean) return ordering;
  for (std::uint32_t position = 0; position < ordering.nodes.size(); ++position) {
    const NodeIndex node = ordering.nodes[position];
    if (position == 0 || column.value(node) != column.value(ordering.nodes[position - 1])) {
      ordering.groups.push_back(
          {position, position, column.is_missing(node) ? "missing" : exact_text(column, node)});
    }
    ++ordering.groups.back().end;
  }
  return ordering;
}

}  // namespace

Ordering order_nodes(const Graph& graph, std::string_view method, const SimilaritySettings& similarity,
                     kernels::Backend&, Progress& progress) {
  progress.report(0);
  std::vector<NodeIndex> nodes = graph.nodes();
  if (method.starts_with("attribute:")) {
    return by_attribute(graph.node_columns()[graph.column_named(ObjectKind::Node, method.substr(10))],
                        std::move(nodes));
  }
  if (method == "label") {
    std::ranges::stable_sort(nodes, natural_less, [&](NodeIndex node) { return graph.label(node); });
  } else if (method == "degree") {
    std::ranges::stable_sort(nodes, std::greater(), [&](NodeIndex node) { return graph.degree(node); });
  } else if (method.starts_with("similar-to:")) {
    const NodeIndex anchor = graph.node_with_id(method.substr(11));
    const SimilarityModel model(graph, similarity);
    std::vector<double> keys(graph.node_slots());
    for (const NodeIndex node : nodes) keys[node] = node == anchor ? -2 : -model.pair(anchor, node);
    sort_by_number(nodes, [&](NodeIndex node) { return keys[node]; });
  } else if (method != "file") {
    throw InputError("unknown order '" + std::string(method) +
                     "'; choose file, label, degree, attribute:NAME or similar-to:ID");
  }
  return {std::move(nodes)};
}

}  // namespace tessera
