#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tessera/graph/graph.hpp"
#include "tessera/graph/progress.hpp"

namespace tessera {

/// What to read, and what overrules detection. Empty fields are detected.
struct LoadRequest {
  std::vector<std::string> files;  // One graph file, or a node table and an edge table in either order.
  std::string nodes_file;
  std::string edges_file;
  std::string id_column;
  std::string source_column;
  std::string target_column;
  std::vector<std::string> missing_tokens;
  std::optional<bool> directed;
};

struct LoadedGraph {
  Graph graph;
  std::vector<std::string> notes;     // How the files were read, in sentences.
  std::vector<std::string> warnings;  // What the user should check.
};

/// Throws an InputError that names the file, the line and the cause.
LoadedGraph load_graph(const LoadRequest& request, Progress& progress);

}  // namespace tessera
