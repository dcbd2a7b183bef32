#pragma once

#include <string>
#include <string_view>

#include "tessera/graph/history.hpp"

namespace tessera {

/// All that a .tessera file holds. `graph` is the state after `history.applied` steps.
struct Project {
  Graph graph;
  History history;
  std::string view_json;  // Stored as it is.
};

/// Atomic: a failure throws an InputError that names the cause, and leaves any old file whole.
void save_project(const std::string& path, const Graph& graph, const History& history,
                  std::string_view view_json);
/// Never writes. A damaged file, or one from a newer version, throws an InputError with the reason.
Project read_project(const std::string& path);
/// By content; false for a file that cannot be read.
bool is_project_file(const std::string& path);

/// Whether `path` ends in .tessera.
bool has_project_extension(const std::string& path);
/// Whether `bytes` start as an SQLite database does.
bool looks_like_database(std::string_view bytes);
/// As read_project(), for a file that is in memory. Messages call it `name`.
Project project_from_bytes(std::string_view bytes, const std::string& name);

}  // namespace tessera
