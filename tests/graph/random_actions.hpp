#pragma once

#include <random>

#include "tessera/graph/document.hpp"
#include "tessera/graph/errors.hpp"

namespace tessera {

/// Four nodes with a number and a category, and edges that are directed, undirected, parallel and a loop.
inline Graph harbour_graph() {
  GraphData data{.directed = true};
  for (const char* id : {"mill", "dock", "yard", "gate"}) data.ids.intern(id);
  data.edges = {{0, 1, true}, {1, 2, false}, {0, 1, true}, {3, 3, true}};
  data.node_columns.emplace_back("size", ColumnType::Number, std::vector{1.5, -2.0, kMissing, 4.0});
  data.node_columns.emplace_back("kind", ColumnType::Category, 4).set(1, "port");
  data.edge_columns.emplace_back("weight", ColumnType::Number, std::vector{1.0, 2.0, 3.0, 4.0});
  return Graph(std::move(data));
}

/// Performs seeded actions of every kind, with edits of every kind. Some do not fit and are refused.
class RandomActions {
 public:
  explicit RandomActions(unsigned seed) : random_(seed) {}

  /// False when the document refused the action.
  bool perform_on(Document& document) {
    try {
      document.perform(action(document));
      return true;
    } catch (const InputError&) {
      return false;
    }
  }

 private:
  std::uint32_t below(std::size_t end) { return end == 0 ? 0 : random_() % end; }
  std::string word() { return "w" + std::to_string(below(40)); }

  Value value_for(const Column& column) {
    if (below(5) == 0) return {};
    if (column.type() == ColumnType::Number) return (below(200) - 100.0) / 3;
    return column.is_numeric() ? Value(1.0 * below(2)) : Value(word());
  }

  std::vector<Value> values_for(std::span<const Column> columns) {
    std::vector<Value> values;
    for (const Column& column : columns.first(below(columns.size() + 1))) values.push_back(value_for(column));
    return values;
  }

  std::shared_ptr<const Column> column_for(const Graph& graph, ObjectKind kind, std::string name) {
    Column column(std::move(name), static_cast<ColumnType>(below(5)), graph.slots(kind));
    column.set_role(static_cast<ColumnRole>(below(3)));
    for (const std::uint32_t object : graph.objects(kind)) column.set(object, value_for(column));
    return std::make_shared<const Column>(std::move(column));
  }

  std::vector<Edit> edits(const Graph& graph) {
    const auto kind = static_cast<ObjectKind>(below(2));
    const auto columns = graph.columns(kind);
    const std::uint32_t column = below(columns.size());
    const NodeIndex node = below(graph.node_slots());
    const Edge edge{node, below(graph.node_slots()), below(2) == 1};
    const auto slot = [&](ObjectKind of) {
      return std::min<std::uint32_t>(below(3 * graph.slots(of)), graph.slots(of));
    };
    switch (columns.empty() ? 0 : below(12)) {
      case 0:
        return {InsertColumn{kind, column, column_for(graph, kind, word())}};
      case 1:
        return {RemoveColumn{kind, column}};
      case 2:
        return {RenameColumn{kind, column, word()}};
      case 3:
        return {ReplaceColumn{kind, column, column_for(graph, kind, columns[column].name())}};
      case 4:
        return {InsertNode{slot(ObjectKind::Node), word(), values_for(graph.node_columns())}};
      case 5:
        return node_removal(graph, {&node, 1});
      case 6:
        return {RenameNode{node, word()}};
      case 7:
        return {RemoveEdge{below(graph.edge_slots())}};
      case 8:
      case 9:
        return {InsertEdge{slot(ObjectKind::Edge), edge, values_for(graph.edge_columns())}};
      default:
        return {SetValue{kind, below(graph.slots(kind)), column, value_for(columns[column])}};
    }
  }

  HistoryAction action(const Document& document) {
    const std::size_t steps = document.history().steps.size();
    const std::string scenario = "s" + std::to_string(below(3));
    switch (below(20)) {
      case 0:
        return JumpTo{steps - below(std::min<std::size_t>(steps + 1, 6))};
      case 1:
        return GroupSteps{below(steps), below(steps + 1), word(), word()};
      case 2:
        return KeepScenario{scenario};
      case 3:
        return SwitchScenario{scenario};
      case 4:
        return DropScenario{scenario};
      default:
        break;
    }
    CommitStep step{word(), edits(document.graph())};
    if (below(3) == 0) step.edits.push_back(edits(document.graph()).front());
    return step;
  }

  std::mt19937 random_;
};

}  // namespace tessera
