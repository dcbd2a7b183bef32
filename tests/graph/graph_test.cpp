#include <gtest/gtest.h>

#include <set>

#include "graph/random_actions.hpp"
#include "tessera/graph/column_summary.hpp"
#include "tessera/graph/value_text.hpp"

namespace tessera {
namespace {

using Edges = std::vector<EdgeIndex>;

SetValue set_size(NodeIndex node, double size) { return {ObjectKind::Node, node, 0, size}; }
double size_of(const Document& document, NodeIndex node) {
  return document.graph().node_columns()[0].number(node);
}

/// Compares the links and the id index with what the edge list and the ids imply.
void expect_indexed(const Graph& graph) {
  for (const NodeIndex node : graph.nodes()) {
    Edges expected;
    for (const EdgeIndex edge : graph.edges()) {
      if (graph.edge(edge).source == node || graph.edge(edge).target == node) expected.push_back(edge);
    }
    Edges linked;
    for (const Link& link : graph.links(node)) linked.push_back(link.edge);
    ASSERT_EQ(linked, expected);
    ASSERT_EQ(graph.find_node(graph.id(node)), node);
  }
  ASSERT_EQ(graph.nodes().size(), graph.node_count());
  ASSERT_EQ(graph.edges().size(), graph.edge_count());
}

TEST(Graph, FindsEdgesByDirection) {
  const Graph graph = harbour_graph();
  EXPECT_EQ(graph.edges_from_to(0, 1), (Edges{0, 2}));
  EXPECT_EQ(graph.edges_from_to(1, 0), Edges{});
  EXPECT_EQ(graph.edges_from_to(2, 1), Edges{1});
  EXPECT_EQ(graph.edges_between(1, 0), (Edges{0, 2}));
  EXPECT_EQ(graph.degree(3), 1U);
}

TEST(Graph, SameContentNoticesEachKindOfEdit) {
  for (const Edit& edit :
       std::vector<Edit>{set_size(0, 9), RenameNode{0, "x"}, RemoveEdge{1}, InsertNode{4, "x"},
                         RenameColumn{ObjectKind::Edge, 0, "x"}, RemoveColumn{ObjectKind::Node, 1}}) {
    Graph graph = harbour_graph();
    apply_edit(graph, edit);
    EXPECT_FALSE(same_content(graph, harbour_graph())) << edit.index();
  }
}

TEST(Document, AnyRunOfActionsUndoesToTheIdenticalGraph) {
  std::set<std::size_t> edit_kinds;
  std::set<std::size_t> action_kinds;
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Document document(harbour_graph());
    document.observe_actions([&](const HistoryAction& action) { action_kinds.insert(action.index()); });
    document.observe_edits([&](const Edit& edit, const Edit&) { edit_kinds.insert(edit.index()); });
    RandomActions actions(seed);
    for (int count = 0; count < 100; ++count) {
      const Graph before = document.graph();
      ASSERT_TRUE(actions.perform_on(document) || same_content(before, document.graph()));
    }
    expect_indexed(document.graph());
    const Graph edited = document.graph();
    const std::size_t applied = document.history().applied;
    ASSERT_TRUE(same_content(document.loaded_graph(), harbour_graph()));
    document.perform(JumpTo{0});
    ASSERT_TRUE(same_content(document.graph(), harbour_graph()));
    document.perform(JumpTo{applied});
    ASSERT_TRUE(same_content(document.graph(), edited));
    for (const Scenario& scenario : std::vector(document.history().scenarios)) {
      Graph expected = harbour_graph();
      for (const auto& step : scenario.steps) {
        for (const Edit& edit : step->edits) apply_edit(expected, edit);
      }
      document.perform(SwitchScenario{scenario.name});
      ASSERT_TRUE(same_content(document.graph(), expected));
    }
  }
  EXPECT_EQ(edit_kinds.size(), std::variant_size_v<Edit>);
  EXPECT_EQ(action_kinds.size(), std::variant_size_v<HistoryAction>);
}

TEST(Document, ADragIsOneStepAndCanBeCancelled) {
  Document document(harbour_graph());
  document.preview(set_size(0, 7));
  document.cancel_preview();
  EXPECT_EQ(size_of(document, 0), 1.5);
  for (const double size : {2.0, 3.0, 4.0}) document.preview(set_size(0, size));
  EXPECT_TRUE(document.commit_preview("Drag"));
  EXPECT_EQ(document.history().steps.size(), 1U);
  EXPECT_TRUE(document.undo());
  EXPECT_EQ(size_of(document, 0), 1.5);
  EXPECT_FALSE(document.undo());
}

TEST(Document, SwitchingScenariosKeepsUnnamedWork) {
  Document document(harbour_graph());
  document.perform(KeepScenario{"loaded"});
  document.commit("Grow", {set_size(0, 7)});
  document.perform(SwitchScenario{"loaded"});
  EXPECT_EQ(size_of(document, 0), 1.5);
  document.perform(SwitchScenario{"Unnamed 1"});
  EXPECT_EQ(size_of(document, 0), 7);
}

TEST(ColumnSummary, CountsGapsAndIgnoresRemovedNodes) {
  Document document(harbour_graph());
  document.commit("Remove", node_removal(document.graph(), std::vector<NodeIndex>{3}));
  const ColumnSummary summary = summarize(document.graph(), ObjectKind::Node, 0);
  EXPECT_EQ(summary.missing, 1U);
  EXPECT_EQ(summary.min, -2);
  EXPECT_EQ(summary.max, 1.5);
  EXPECT_FALSE(summary.whole);
}

TEST(ValueText, ReadsAndWritesValues) {
  EXPECT_EQ(parse_iso_date("2000-03-01T01:00:00+01:00"), 951868800);
  EXPECT_EQ(parse_iso_date("2023-02-29"), std::nullopt);
  EXPECT_EQ(exact_text(-0.5, ColumnType::Date), "1969-12-31T23:59:59.5");
  EXPECT_EQ(exact_text(0.1 + 0.2, ColumnType::Number), "0.30000000000000004");
  EXPECT_EQ(counted(3236, "node"), "3,236 nodes");
  EXPECT_THROW(parse_value("12 kg", ColumnType::Number), InputError);
  EXPECT_TRUE(natural_less("n2", "N10"));
}

}  // namespace
}  // namespace tessera
