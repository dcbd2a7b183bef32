#include "tessera/io/load.hpp"

#include "tessera/graph/errors.hpp"
#include "tessera/graph/value_text.hpp"
#include "tessera/io/attributes.hpp"
#include "tessera/io/formats/readers.hpp"
#include "tessera/io/load_bytes.hpp"
#include "tessera/io/project.hpp"
#include "tessera/io/source.hpp"
#include "tessera/io/tables/layouts.hpp"
#include "tessera/io/tables/table_graph.hpp"

namespace tessera {
namespace {

std::vector<InputFile> read_files(const LoadRequest& request, Progress& progress) {
  const std::vector<std::string> paths = request.paths();
  if (paths.empty() || paths.size() > 2)
    throw InputError("give one graph file, or a node table and an edge table");
  LoadedGraph unused;
  std::vector<InputFile> files;
  for (const std::string& path : paths) {
    const Reading reading{request, progress, unused, path};
    files.push_back({path.substr(path.rfind('/') + 1), read_bytes(path, reading)});
  }
  return files;
}

bool is_workbook(const InputFile& file) { return file.bytes.starts_with("PK\x03\x04"); }

void open_project(const InputFile& file, const Reading& reading) {
  Project project = project_from_bytes(file.bytes, file.name);
  LoadedGraph& result = reading.result;
  result.graph = std::move(project.graph);
  result.history = std::move(project.history);
  result.view_json = std::move(project.view_json);
  result.is_project = true;
  reading.note(
      fmt::format("a project, with {} in its history.", counted(result.history.steps.size(), "step")));
}

/// Returns the tables of `file`. A file of another format is read into the result, if it is `alone`.
std::vector<Grid> open_file(InputFile& file, bool alone, const Reading& reading) {
  if (file.bytes.empty()) reading.fail("it is empty");
  if (is_workbook(file)) return read_sheets(file.bytes, reading);
  if (file.bytes.starts_with("\xD0\xCF\x11\xE0"))
    reading.fail("it is an old or encrypted Excel file; save it as xlsx or CSV");
  const auto require_alone = [&] {
    if (!alone) reading.fail("it is a whole graph, not a table, so it cannot be combined with another");
  };
  if (looks_like_database(file.bytes) || has_project_extension(file.name)) {
    require_alone();
    open_project(file, reading);
    return {};
  }
  const std::string encoding = decode_text(file.bytes, reading);
  if (trimmed(file.bytes).empty()) reading.fail("it is empty");
  if (const auto format = recognise_format(file.bytes, extension_of(file.name))) {
    require_alone();
    reading.note(fmt::format("read as {}.", format->name));
    format->read(file.bytes, reading);
    return {};
  }
  std::vector<Grid> grids;
  grids.push_back(split_text(std::move(file.bytes), reading));
  grids[0].encoding = encoding;
  return grids;
}

/// Keeps the node sheet and the edge sheet, in that order and returning true, if their names or
/// headers tell them. Otherwise keeps the first `room` sheets.
bool choose_sheets(std::vector<Grid>& sheets, std::size_t room, const Reading& reading) {
  const auto named = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::find_if(sheets, [&](const Grid& sheet) {
      const std::vector<std::string> name =
          words_of(std::string_view(sheet.name).substr(reading.file.size()));
      return std::ranges::any_of(name, [&](const std::string& word) { return is_one_of(word, words); });
    });
  };
  const auto nodes = named({"node", "nodes", "vertex", "vertices", "elements"});
  auto edges = named({"edge", "edges", "edgelist", "link", "links", "connections", "ties", "relations"});
  if (edges == sheets.end()) {
    edges = std::ranges::find_if(
        sheets, [](const Grid& sheet) { return names_ends(sheet.row(first_row_below_title(sheet))); });
  }
  const bool told = room == 2 && nodes != sheets.end() && edges != sheets.end() && nodes != edges;
  std::vector<std::size_t> kept{0};
  if (told) {
    kept = {static_cast<std::size_t>(nodes - sheets.begin()),
            static_cast<std::size_t>(edges - sheets.begin())};
  } else if (room == 2 && edges != sheets.end()) {
    kept = {static_cast<std::size_t>(edges - sheets.begin())};
    const auto has_key = [&](const Grid& sheet) {
      const Row header = sheet.row(first_row_below_title(sheet));
      return &sheet != &*edges && !names_ends(header) && key_promise(header[0]) > 1;
    };
    if (const auto keyed = std::ranges::find_if(sheets, has_key); keyed != sheets.end())
      kept.push_back(keyed - sheets.begin());
  }
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    if (std::ranges::count(kept, index) > 0) continue;
    reading.about(sheets[index].name).warn("it is not read; name the sheets to read Nodes and Edges.");
  }
  std::vector<Grid> chosen;
  chosen.reserve(kept.size());
  for (const std::size_t index : kept) chosen.push_back(std::move(sheets[index]));
  sheets = std::move(chosen);
  return told;
}

}  // namespace

std::vector<std::string> LoadRequest::paths() const {
  std::vector<std::string> all = files;
  if (!nodes_file.empty()) all.insert(all.begin(), nodes_file);
  if (!edges_file.empty()) all.push_back(edges_file);
  return all;
}

LoadedGraph load_bytes(std::vector<InputFile> files, const LoadRequest& request, Progress& progress) {
  LoadedGraph result;
  const Reading reading{request, progress, result, files.at(0).name};
  bool in_order = !request.nodes_file.empty() || !request.edges_file.empty();
  std::vector<Grid> grids;
  for (InputFile& file : files) {
    const Reading about = reading.about(file.name);
    std::vector<Grid> found = open_file(file, files.size() == 1, about);
    if (found.size() > 1 && choose_sheets(found, files.size() == 1 ? 2 : 1, about)) in_order = true;
    std::ranges::move(found, std::back_inserter(grids));
  }
  if (grids.empty()) return result;
  std::optional<TableKind> kind = request.table_kind;
  if (!kind && in_order) kind = request.nodes_file.empty() ? TableKind::Edges : TableKind::Nodes;
  if (grids.size() == 2 || !read_matrix_or_list(grids[0], kind, reading))
    read_tables(grids, kind, in_order, reading);
  return result;
}

LoadedGraph load_graph(const LoadRequest& request, Progress& progress) {
  return load_bytes(read_files(request, progress), request, progress);
}

std::vector<Edit> join_node_table(const Graph& graph, const LoadRequest& request,
                                  std::vector<std::string>& warnings) {
  Progress progress;
  std::vector<InputFile> files = read_files(request, progress);
  if (files.size() != 1) throw InputError("join one node table at a time");
  LoadedGraph result;
  const Reading reading{request, progress, result, files[0].name};
  std::vector<Grid> grids = open_file(files[0], false, reading);
  choose_sheets(grids, 1, reading);
  std::vector<Edit> edits = joining_edits(graph, find_table(grids[0], nullptr, reading), reading);
  warnings.insert(warnings.end(), result.warnings.begin(), result.warnings.end());
  return edits;
}

}  // namespace tessera
