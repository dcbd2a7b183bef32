#include "tessera/view/state/workspace.hpp"

#include <gtest/gtest.h>

#include <random>

#include "tessera/view/state/editing.hpp"

namespace tessera {
namespace {

Graph small_graph(std::mt19937& random) {
  constexpr std::size_t kNodes = 45;
  GraphData data;
  for (std::size_t node = 0; node < kNodes; ++node) data.ids.intern(std::to_string(node));
  for (const char* name : {"a", "b", "c"}) {
    std::vector<double> values(kNodes);
    for (double& value : values) value = random() % 9 == 0 ? kMissing : static_cast<double>(random() % 100);
    data.node_columns.emplace_back(name, ColumnType::Number, values);
  }
  for (int edge = 0; edge < 90; ++edge)
    data.edges.push_back(
        {static_cast<NodeIndex>(random() % kNodes), static_cast<NodeIndex>(random() % kNodes)});
  return Graph(std::move(data));
}

void edit_somehow(Document& document, std::mt19937& random) {
  const Graph& graph = document.graph();
  const std::vector<NodeIndex> nodes = graph.nodes();
  const std::array one{nodes[random() % nodes.size()]};
  const std::array ends{EdgeEnds{one[0], nodes[random() % nodes.size()]}};
  const auto column = static_cast<std::uint32_t>(random() % 3);
  const auto number = static_cast<double>(random() % 130);
  switch (random() % 10) {
    case 0:
      add_node(document, unused_node_id(graph));
      break;
    case 1:
      remove_nodes(document, one);
      break;
    case 2:
      add_edges(document, ends);
      break;
    case 3:
      document.undo();
      break;
    case 4:
      document.redo();
      break;
    case 5:
      set_values(document, ObjectKind::Node, one, column, {});
      break;
    case 6:
      document.commit("Rename", {RenameColumn{ObjectKind::Node, column, std::to_string(random())}});
      break;
    case 7:
      document.preview({ObjectKind::Node, one[0], column, 500.0});
      document.preview({ObjectKind::Node, one[0], column, number});
      document.commit_preview("Drag");
      break;
    default:
      set_values(document, ObjectKind::Node, one, column, number);
  }
}

std::vector<float> binned(SimilarityOverview& overview, std::uint32_t nodes, int level) {
  const std::array runs{BinRun{0, ((nodes - 1) >> level) + 1, level}};
  std::vector<float> grid(std::size_t{runs[0].bin_count} * runs[0].bin_count);
  while (!overview.fill(runs, runs, false, grid)) overview.wait();
  for (float& value : grid) value = std::isnan(value) ? -9 : value;
  return grid;
}

TEST(Workspace, KeepsItsOverviewEqualToAFreshOneAndUndoesToTheStart) {
  const auto backend = kernels::make_backend(kernels::BackendChoice::Cpu);
  for (unsigned seed = 0; seed < 10; ++seed) {
    std::mt19937 random(seed);
    const Graph loaded = small_graph(random);
    Workspace workspace(loaded, {}, *backend, [] {});
    SimilaritySettings settings = workspace.similarity().settings();
    settings.metric = static_cast<Metric>(seed % 5);
    workspace.similarity().configure(settings);
    for (int step = 0; step < 50; ++step) {
      edit_somehow(workspace.document(), random);
      workspace.update();
      SimilarityOverview fresh(workspace.graph(), *backend, [] {});
      fresh.reset(workspace.similarity().settings(), workspace.arrangement().nodes(), Aggregate::Mean);
      for (const int level : {0, 2}) {
        const std::vector<float> kept = binned(workspace.overview(), workspace.arrangement().size(), level);
        const std::vector<float> wanted = binned(fresh, workspace.arrangement().size(), level);
        for (std::size_t bin = 0; bin < kept.size(); ++bin)
          ASSERT_NEAR(kept[bin], wanted[bin], 1e-5) << "seed " << seed << ", step " << step;
      }
    }
    workspace.document().perform(JumpTo{0});
    workspace.update();
    EXPECT_TRUE(same_content(workspace.graph(), loaded));
    EXPECT_TRUE(std::ranges::equal(workspace.arrangement().nodes(), loaded.nodes()));
    EXPECT_TRUE(workspace.edited().objects(ObjectKind::Node).empty());
  }
}

TEST(Workspace, KeepsTheSummaryOfAnEdgeAttributeEqualToAFreshOne) {
  const auto backend = kernels::make_backend(kernels::BackendChoice::Cpu);
  std::mt19937 random(1);
  Workspace workspace(small_graph(random), {}, *backend, [] {});
  Document& document = workspace.document();
  const Graph& graph = workspace.graph();
  document.commit("Add",
                  {InsertColumn{ObjectKind::Edge, 0,
                                std::make_shared<Column>("w", ColumnType::Number, graph.edge_slots())}});
  for (int step = 0; step < 600; ++step) {
    const Value value = random() % 5 == 0
                            ? Value()
                            : Value(static_cast<double>(random() % 30) + (random() % 40 == 0 ? 0.5 : 0));
    const EdgeIndex edge = graph.edges()[random() % graph.edge_count()];
    const std::array<Edit, 3> edits{InsertEdge{static_cast<EdgeIndex>(graph.edge_slots()), {0, 1}, {value}},
                                    RemoveEdge{edge}, SetValue{ObjectKind::Edge, edge, 0, value}};
    document.commit("Edit", {edits[random() % 3]});
    if (random() % 4 == 0) document.undo();
    if (random() % 3 == 0) continue;
    const ColumnSummary& kept = workspace.summary(ObjectKind::Edge, 0);
    const ColumnSummary fresh = summarize(graph, ObjectKind::Edge, 0);
    ASSERT_EQ(std::tie(kept.missing, kept.min, kept.max, kept.whole, kept.histogram),
              std::tie(fresh.missing, fresh.min, fresh.max, fresh.whole, fresh.histogram))
        << "step " << step;
  }
}

}  // namespace
}  // namespace tessera
