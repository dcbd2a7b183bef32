#include <gtest/gtest.h>

#include "graph/random_actions.hpp"
#include "tessera/io/examples.hpp"
#include "tessera/io/load_bytes.hpp"

namespace tessera {
namespace {

TEST(Load, ReportsRolesTypesAndFirstRows) {
  Progress progress;
  const LoadedGraph loaded = load_graph({.files = {TESSERA_TEST_DATA "/decimal-comma.csv"}}, progress);
  const TableReport& table = loaded.tables.at(0);
  EXPECT_EQ(table.kind, TableKind::Edges);
  EXPECT_EQ(table.delimiter, ';');
  EXPECT_EQ(table.decimal_mark, ',');
  EXPECT_EQ(table.fields.at(1).use, TableReport::Use::Target);
  EXPECT_EQ(table.fields.at(2).type, ColumnType::Number);
  EXPECT_EQ(table.first_rows.at(1), (std::vector<std::string>{"dock", "yard", "1.250,75"}));
  EXPECT_EQ(progress.fraction(), 1);
}

TEST(Load, CanBeCancelled) {
  Progress progress;
  progress.cancel();
  for (const char* text : {"source,target\na,b\n", "graph { a -- b }", R"({"nodes": ["a"]})"}) {
    EXPECT_THROW(load_bytes({{"input", text}}, {}, progress), Cancelled) << text;
  }
}

TEST(Load, ABrokenDotFileDoesNotSpoilTheNext) {
  Progress progress;
  for (const char* broken : {"graph { a -- ; x -- y } graph { z }", "graph { a -- \"b }", "graph { a -- b"}) {
    EXPECT_THROW(load_bytes({{"a.dot", broken}}, {}, progress), InputError) << broken;
    EXPECT_EQ(load_bytes({{"b.dot", "graph { a -- b -- c }"}}, {}, progress).graph.edge_count(), 2U);
  }
}

TEST(Load, JoinsANodeTableAsOneStep) {
  Document document(harbour_graph());
  document.commit("Rename", {RenameNode{2, "007"}});
  std::vector<std::string> warnings;
  const LoadRequest request{.files = {TESSERA_TEST_DATA "/ids-nodes.csv"}};
  document.commit("Join", join_node_table(document.graph(), request, warnings));
  const Column& joined = document.graph().node_columns().back();
  EXPECT_EQ(joined.name(), "size_2");
  EXPECT_EQ(joined.number(2), 1);
  EXPECT_TRUE(joined.is_missing(0));
  EXPECT_EQ(warnings.size(), 2U);  // The rows that match nothing, and the new name.
  document.undo();
  EXPECT_EQ(document.graph().node_columns().size(), 2U);
  EXPECT_THROW(join_node_table(harbour_graph(), request, warnings), InputError);
}

TEST(Examples, LoadByName) {
  const Graph league = load_example("league").graph;
  EXPECT_EQ(league.node_count(), 120U);
  EXPECT_EQ(league.label(league.node_with_id("N7")), "North 7");
  EXPECT_EQ(load_example("small").graph.node_count(), 30U);
  EXPECT_THROW(load_example("other"), InputError);
}

}  // namespace
}  // namespace tessera
