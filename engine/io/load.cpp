#include "tessera/io/load.hpp"

#include "tessera/graph/errors.hpp"
#include "tessera/io/source.hpp"
#include "tessera/io/tables/table_graph.hpp"

namespace tessera {

LoadedGraph load_graph(const LoadRequest& request, Progress& progress) {
  LoadedGraph result;
  std::vector<std::string> paths = request.files;
  if (!request.nodes_file.empty()) paths.insert(paths.begin(), request.nodes_file);
  if (!request.edges_file.empty()) paths.push_back(request.edges_file);
  if (paths.empty() || paths.size() > 2)
    throw InputError("give one graph file, or a node table and an edge table");
  const Reading reading{request, progress, result, paths[0]};
  std::vector<Grid> grids;
  for (const std::string& path : paths) {
    const Reading about = reading.about(path.substr(path.rfind('/') + 1));
    std::string bytes = read_bytes(path, about);
    decode_text(bytes, about);
    grids.push_back(split_text(std::move(bytes), about));
  }
  read_tables(grids, std::nullopt, !request.nodes_file.empty() || !request.edges_file.empty(), reading);
  return result;
}

}  // namespace tessera
