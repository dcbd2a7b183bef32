#include "tessera/io/load.hpp"

#include "tessera/graph/errors.hpp"
#include "tessera/io/project.hpp"
#include "tessera/io/source.hpp"
#include "tessera/io/tables/table_graph.hpp"

namespace tessera {

std::vector<std::string> LoadRequest::paths() const {
  std::vector<std::string> all = files;
  if (!nodes_file.empty()) all.insert(all.begin(), nodes_file);
  if (!edges_file.empty()) all.push_back(edges_file);
  return all;
}

LoadedGraph load_graph(const LoadRequest& request, Progress& progress) {
  LoadedGraph result;
  const std::vector<std::string> paths = request.paths();
  if (paths.empty() || paths.size() > 2)
    throw InputError("give one graph file, or a node table and an edge table");
  const Reading reading{request, progress, result, paths[0]};
  std::vector<Grid> grids;
  for (const std::string& path : paths) {
    const Reading about = reading.about(path.substr(path.rfind('/') + 1));
    std::string bytes = read_bytes(path, about);
    if (looks_like_database(bytes)) {
      Project project = project_from_bytes(bytes, path);
      return {.graph = std::move(project.graph),
              .is_project = true,
              .history = std::move(project.history),
              .view_json = std::move(project.view_json)};
    }
    decode_text(bytes, about);
    grids.push_back(split_text(std::move(bytes), about));
  }
  read_tables(grids, std::nullopt, !request.nodes_file.empty() || !request.edges_file.empty(), reading);
  return result;
}

}  // namespace tessera
