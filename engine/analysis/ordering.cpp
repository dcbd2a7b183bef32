#include "tessera/analysis/ordering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "tessera/analysis/communities.hpp"
#include "tessera/analysis/cuthill_mckee.hpp"
#include "tessera/analysis/similarity_order.hpp"
#include "tessera/analysis/spectral.hpp"
#include "tessera/graph/errors.hpp"
#include "tessera/graph/value_text.hpp"

namespace tessera {
namespace {

using NodeList = std::vector<NodeIndex>;

/// The first follow kPlainOrderMethods.
enum class Method : std::uint8_t {
  File,
  Label,
  Degree,
  Similarity,
  Community,
  Rcm,
  Spectral,
  Attribute,
  SimilarTo
};
constexpr std::string_view kAttributePrefix = "attribute:";
constexpr std::string_view kSimilarToPrefix = "similar-to:";

struct Key {
  Method method;
  std::size_t subject = 0;  // A column or a node.

  /// Such a key sorts any part of the nodes as it sorts them all.
  bool is_absolute() const { return method < Method::Similarity || method > Method::Spectral; }
};

std::optional<Key> find_key(const Graph& graph, std::string_view text) {
  if (text.starts_with(kAttributePrefix)) {
    if (const auto column = graph.find_column(ObjectKind::Node, text.substr(kAttributePrefix.size())))
      return Key{Method::Attribute, *column};
  }
  if (text.starts_with(kSimilarToPrefix)) {
    if (const auto node = graph.find_node(text.substr(kSimilarToPrefix.size())))
      return Key{Method::SimilarTo, *node};
  }
  const auto* plain = std::ranges::find(kPlainOrderMethods, text);
  if (plain == kPlainOrderMethods.end()) return std::nullopt;
  return Key{static_cast<Method>(plain - kPlainOrderMethods.begin())};
}

Key parse_key(const Graph& graph, std::string_view text) {
  if (const auto key = find_key(graph, text)) return *key;
  // These two throw, naming what is absent.
  if (text.starts_with(kAttributePrefix))
    graph.column_named(ObjectKind::Node, text.substr(kAttributePrefix.size()));
  if (text.starts_with(kSimilarToPrefix)) graph.node_with_id(text.substr(kSimilarToPrefix.size()));
  throw InputError(fmt::format("unknown order '{}'; choose {}, attribute:NAME or similar-to:ID", text,
                               fmt::join(kPlainOrderMethods, ", ")));
}

/// Names and ids may hold a plus themselves, so the longest first key wins.
std::vector<Key> parse_method(const Graph& graph, std::string_view text) {
  if (const auto key = find_key(graph, text)) return {*key};
  for (std::size_t plus = text.rfind('+'); plus != std::string_view::npos && plus > 0;
       plus = text.rfind('+', plus - 1)) {
    const auto first = find_key(graph, text.substr(0, plus));
    if (!first) continue;
    constexpr std::array kGrouping{Method::Attribute, Method::Degree, Method::Community, Method::Similarity};
    if (std::ranges::find(kGrouping, first->method) == kGrouping.end()) {
      throw InputError(
          fmt::format("the order '{}' makes no groups for a second key to order", text.substr(0, plus)));
    }
    return {*first, parse_key(graph, text.substr(plus + 1))};
  }
  return {parse_key(graph, text)};
}

/// Ascending, with NaN last. `key_of` takes a node.
template <typename KeyOf>
void sort_by_number(NodeList& nodes, KeyOf key_of) {
  std::vector<std::pair<double, NodeIndex>> keyed;
  NodeList missing;
  for (const NodeIndex node : nodes) {
    if (const double key = key_of(node); std::isnan(key)) {
      missing.push_back(node);
    } else {
      keyed.emplace_back(key, node);
    }
  }
  std::ranges::sort(keyed);
  std::ranges::copy(missing,
                    std::ranges::transform(keyed, nodes.begin(), &std::pair<double, NodeIndex>::second).out);
}

bool same_value(const Column& column, NodeIndex one, NodeIndex other) {
  return column.number(one) == column.number(other) || (column.is_missing(one) && column.is_missing(other));
}

/// The runs of nodes that are `same`, without labels.
template <typename Same>
std::vector<OrderGroup> runs_of(const NodeList& nodes, Same same) {
  std::vector<OrderGroup> runs;
  for (std::uint32_t position = 0; position < nodes.size(); ++position) {
    if (position == 0 || !same(nodes[position - 1], nodes[position])) runs.push_back({position, position});
    ++runs.back().end;
  }
  return runs;
}

Ordering by_attribute(const Column& column, NodeList nodes) {
  std::vector<std::uint32_t> codes = identity_order(column.labels().size());
  std::ranges::stable_sort(codes, natural_less, [&](std::uint32_t code) { return column.labels()[code]; });
  std::vector<double> rank_of(codes.size());
  for (std::uint32_t rank = 0; rank < codes.size(); ++rank) rank_of[codes[rank]] = rank;
  sort_by_number(nodes, [&](NodeIndex node) {
    const double number = column.number(node);
    return column.is_numeric() || std::isnan(number) ? number : rank_of[static_cast<std::size_t>(number)];
  });
  if (column.type() != ColumnType::Category && column.type() != ColumnType::Boolean)
    return {std::move(nodes)};
  std::vector<OrderGroup> groups = runs_of(nodes, std::bind_front(same_value, std::cref(column)));
  for (OrderGroup& group : groups) {
    group.label = column.is_missing(nodes[group.first]) ? "missing" : exact_text(column, nodes[group.first]);
  }
  return {std::move(nodes), std::move(groups)};
}

class Orderer {
 public:
  Orderer(const Graph& graph, const SimilaritySettings& similarity, kernels::Backend& backend,
          Progress& progress)
      : graph_(graph), similarity_(similarity), backend_(backend), progress_(progress) {}

  Ordering order(Key key, NodeList nodes) {
    progress_.report(progress_.fraction());
    switch (key.method) {
      case Method::File:
        break;
      case Method::Label:
        std::ranges::stable_sort(nodes, natural_less, [&](NodeIndex node) { return graph_.label(node); });
        break;
      case Method::Degree:
        sort_by_number(nodes, [&](NodeIndex node) { return -static_cast<double>(graph_.degree(node)); });
        break;
      case Method::SimilarTo:
        return by_similarity_to(key.subject, std::move(nodes));
      case Method::Attribute:
        return by_attribute(graph_.node_columns()[key.subject], std::move(nodes));
      case Method::Similarity:
        return order_by_similarity(graph_, nodes, model(), backend_, progress_);
      case Method::Community:
        return by_community(nodes);
      case Method::Rcm:
        return {picked(nodes, reverse_cuthill_mckee(simple_graph(graph_, nodes), progress_))};
      case Method::Spectral:
        return {picked(nodes, spectral_order(simple_graph(graph_, nodes), progress_))};
    }
    return {std::move(nodes)};
  }

  Ordering order(Key first, Key second, const NodeList& nodes) {
    Ordering ordering = order(first, nodes);
    std::vector<std::uint32_t> rank_of(graph_.node_slots());
    if (second.is_absolute()) {
      const NodeList all = order(second, nodes).nodes;
      for (std::uint32_t rank = 0; rank < all.size(); ++rank) rank_of[all[rank]] = rank;
    }
    for (const OrderGroup& group : ties(first, ordering)) {
      const auto members = std::span(ordering.nodes).subspan(group.first, group.end - group.first);
      std::ranges::sort(members, {}, [&](NodeIndex node) { return std::pair(rank_of[node], node); });
      if (second.is_absolute() || members.size() < 3) continue;
      progress_.report(static_cast<double>(group.first) / static_cast<double>(nodes.size()));
      std::ranges::copy(order(second, {members.begin(), members.end()}).nodes, members.begin());
    }
    return ordering;
  }

 private:
  const SimilarityModel& model() { return model_ ? *model_ : model_.emplace(graph_, similarity_); }

  std::vector<OrderGroup> ties(Key key, const Ordering& ordering) const {
    if (!ordering.groups.empty()) return ordering.groups;
    return runs_of(ordering.nodes, [&](NodeIndex one, NodeIndex other) {
      if (key.method == Method::Attribute) return same_value(graph_.node_columns()[key.subject], one, other);
      return key.method != Method::Degree || graph_.degree(one) == graph_.degree(other);
    });
  }

  Ordering by_similarity_to(NodeIndex anchor, NodeList nodes) {
    std::vector<NodePair> pairs(graph_.node_slots());
    for (NodeIndex node = 0; node < pairs.size(); ++node) pairs[node] = {anchor, node};
    const std::vector<double> similarities = model().pairs(pairs);
    sort_by_number(nodes, [&](NodeIndex node) { return node == anchor ? -2 : -similarities[node]; });
    return {std::move(nodes)};
  }

  Ordering by_community(const NodeList& nodes) {
    const SimpleGraph links = simple_graph(graph_, nodes);
    const Partition communities = find_communities(links, progress_);
    Ordering ordering;
    for (const std::vector<Vertex>& members : arrange_communities(links, communities, progress_)) {
      for (const Vertex vertex : members) ordering.nodes.push_back(nodes[vertex]);
      extend_groups(ordering.groups, ordering.nodes.size(),
                    links.degree(members[0]) == 0
                        ? "unlinked"
                        : fmt::format("community {}", communities.part_of[members[0]] + 1));
    }
    return ordering;
  }

  const Graph& graph_;
  const SimilaritySettings& similarity_;
  kernels::Backend& backend_;
  Progress& progress_;
  std::optional<SimilarityModel> model_;
};

}  // namespace

Ordering order_nodes(const Graph& graph, std::string_view method, const SimilaritySettings& similarity,
                     kernels::Backend& backend, Progress& progress) {
  return order_nodes(graph, graph.nodes(), method, similarity, backend, progress);
}

Ordering order_nodes(const Graph& graph, std::span<const NodeIndex> nodes, std::string_view method,
                     const SimilaritySettings& similarity, kernels::Backend& backend, Progress& progress) {
  const std::vector<Key> keys = parse_method(graph, method);
  Orderer orderer(graph, similarity, backend, progress);
  const NodeList list(nodes.begin(), nodes.end());
  return keys.size() == 1 ? orderer.order(keys[0], list) : orderer.order(keys[0], keys[1], list);
}

void check_order_method(const Graph& graph, std::string_view method) { parse_method(graph, method); }

std::string suggested_order_method(const Graph& graph, const SimilaritySettings& similarity) {
  constexpr std::size_t kQuickEdges = 2'000'000;
  constexpr std::size_t kQuickNodes = 200'000;
  if (graph.node_count() < 3 || graph.node_count() > kQuickNodes) return "file";
  const bool well_linked = graph.edge_count() * 2 >= graph.node_count();
  if (well_linked && graph.edge_count() <= kQuickEdges) return "community";
  if (!similarity.attributes.empty() && similarity.metric != Metric::Neighbors) return "similarity";
  return graph.edge_count() == 0 ? "file" : well_linked ? "degree" : "community";
}

void extend_groups(std::vector<OrderGroup>& groups, std::size_t end, std::string_view label) {
  if (groups.empty() || groups.back().label != label)
    groups.push_back({groups.empty() ? 0 : groups.back().end, 0, std::string(label)});
  groups.back().end = end;
}

}  // namespace tessera
