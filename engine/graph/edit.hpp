#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "tessera/graph/graph.hpp"

namespace tessera {

struct SetValue {
  ObjectKind kind;
  std::uint32_t object;
  std::uint32_t column;
  Value value;
};

struct InsertNode {
  NodeIndex slot;  // Vacant; Graph::node_slots() for a new node.
  std::string id;
  std::vector<Value> values;  // By column; may be short.
};

/// The node must have no edges left; see node_removal().
struct RemoveNode {
  NodeIndex node;
};

struct RenameNode {
  NodeIndex node;
  std::string id;
};

struct InsertEdge {
  EdgeIndex slot;  // Vacant; Graph::edge_slots() for a new edge.
  Edge edge;
  std::vector<Value> values;  // By column; may be short.
};

struct RemoveEdge {
  EdgeIndex edge;
};

struct InsertColumn {
  ObjectKind kind;
  std::uint32_t column;
  std::shared_ptr<const Column> content;  // May be short.
};

struct RemoveColumn {
  ObjectKind kind;
  std::uint32_t column;
};

struct RenameColumn {
  ObjectKind kind;
  std::uint32_t column;
  std::string name;
};

/// Changes an attribute's type or role, or all of its values.
struct ReplaceColumn {
  ObjectKind kind;
  std::uint32_t column;
  std::shared_ptr<const Column> content;
};

/// One change of data, as plain values that can be stored and replayed.
using Edit = std::variant<SetValue, InsertNode, RemoveNode, RenameNode, InsertEdge, RemoveEdge, InsertColumn,
                          RemoveColumn, RenameColumn, ReplaceColumn>;

/// Makes the change and returns its inverse. An edit that does not fit the graph throws an InputError
/// and changes nothing.
Edit apply_edit(Graph& graph, const Edit& edit);

/// The edits that remove these nodes and their edges.
std::vector<Edit> node_removal(const Graph& graph, std::span<const NodeIndex> nodes);

/// Builds a visitor for std::visit from lambdas.
template <typename... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <typename... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace tessera
