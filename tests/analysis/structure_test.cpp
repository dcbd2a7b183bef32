// Orders are also checked against SciPy and NetworkX, in tests/app/test_order.py.
#include <gtest/gtest.h>

#include "analysis/graphs.hpp"
#include "tessera/analysis/derived_attributes.hpp"
#include "tessera/analysis/node_sets.hpp"
#include "tessera/analysis/ordering.hpp"

namespace tessera {
namespace {

using Nodes = std::vector<NodeIndex>;

/// Two triangles joined by 2–3, a leaf 6 with a double edge, 7 with only a self-loop, and a removed 8.
Graph dumbbell() {
  Graph graph =
      make_graph(9, {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 5}, {5, 3}, {5, 6}, {6, 5}, {7, 7}},
                 {Column("core", ColumnType::Number, {1, 2, 3})});
  graph.remove_node(8);
  return graph;
}

TEST(DerivedAttributes, HaveTheValuesWorkedOutByHand) {
  const Graph graph = dumbbell();
  Progress progress;
  const auto digits = [&](DerivedAttribute attribute) {
    const Column column = derive_attribute(graph, attribute, progress);
    std::string text = column.name() + ": ";
    for (std::size_t row = 0; row < column.size(); ++row) {
      if (column.is_missing(row)) {
        text += '-';
      } else {
        text += column.is_numeric() ? std::to_string(std::lround(column.number(row))) : column.label(row);
      }
    }
    return text;
  };
  EXPECT_EQ(digits(DerivedAttribute::Degree), "degree: 22332421-");
  EXPECT_EQ(digits(DerivedAttribute::Core), "core 2: 22222210-");
  EXPECT_EQ(digits(DerivedAttribute::Component), "component: 11111112-");
  EXPECT_EQ(digits(DerivedAttribute::Community), "community: 22211113-");
}

TEST(NodeSets, ACoreIsWhatRepeatedPruningLeaves) {
  std::mt19937 random(2);
  Graph graph = random_graph(80, random);
  for (int edge = 0; edge < 110; ++edge) {
    graph.insert_edge(graph.edge_slots(),
                      {static_cast<NodeIndex>(random() % 80), static_cast<NodeIndex>(random() % 40)});
  }
  for (std::size_t k = 0; k < 6; ++k) {
    Nodes kept = graph.nodes();
    for (Nodes before; before != kept;) {
      before = kept;
      std::erase_if(kept, [&](NodeIndex node) {
        const auto linked = [&](NodeIndex other) {
          return other != node && !graph.edges_between(node, other).empty();
        };
        return static_cast<std::size_t>(std::ranges::count_if(before, linked)) < k;
      });
    }
    EXPECT_EQ(k_core(graph, k), kept) << "k = " << k;
  }
}

TEST(NodeSets, ANeighborhoodGrowsByOneEdgeAStep) {
  EXPECT_EQ(neighborhood(dumbbell(), Nodes{6, 8}, 0), Nodes{6});
  EXPECT_EQ(neighborhood(dumbbell(), Nodes{6, 7}, 2), (Nodes{3, 4, 5, 6, 7}));
}

TEST(Orders, TakeAnyPartOfAGraphAndCanBeCancelled) {
  const Graph graph = dumbbell();
  const auto backend = kernels::make_backend(kernels::BackendChoice::Cpu);
  for (const std::string_view method : kPlainOrderMethods) {
    Progress progress;
    for (const Nodes& nodes : {Nodes{}, Nodes{1}, Nodes{0, 1}, Nodes{0, 1, 2, 5, 7}, graph.nodes()}) {
      const Ordering ordering =
          order_nodes(graph, nodes, method, default_similarity(graph), *backend, progress);
      EXPECT_TRUE(std::ranges::is_permutation(ordering.nodes, nodes)) << method;
      EXPECT_TRUE(ordering.groups.empty() || ordering.groups.back().end == nodes.size()) << method;
    }
    progress.cancel();
    EXPECT_THROW(order_nodes(graph, method, {}, *backend, progress), Cancelled) << method;
  }
}

TEST(Orders, TheSuggestionFollowsWhatTheGraphHas) {
  const auto suggestion = [](const Graph& graph) {
    return suggested_order_method(graph, default_similarity(graph));
  };
  EXPECT_EQ(suggestion(dumbbell()), "community");
  EXPECT_EQ(suggestion(make_graph(3, {}, {Column("a", ColumnType::Number, {1, 3, 2})})), "similarity");
  EXPECT_EQ(suggestion(make_graph(3, {})), "file");
}

}  // namespace
}  // namespace tessera
