#include "tessera/io/export.hpp"

#include <array>

#include "tessera/graph/errors.hpp"
#include "tessera/graph/value_text.hpp"
#include "tessera/io/attributes.hpp"
#include "tessera/io/formats/writers.hpp"
#include "tessera/io/project.hpp"

namespace tessera {
namespace {

void write_project(const Graph& graph, const std::string& path) { save_project(path, graph, {}, {}); }

struct Writer {
  std::string_view extension;
  void (*write)(const Graph&, const std::string&);
};

constexpr auto kWriters = std::to_array<Writer>({{".json", write_json},
                                                 {".graphml", write_graphml},
                                                 {".gexf", write_gexf},
                                                 {".csv", write_csv},
                                                 {".tessera", write_project}});

const Writer* writer_for(const std::string& path) {
  const std::string name = lowercase(path);
  const auto found =
      std::ranges::find_if(kWriters, [&](const Writer& writer) { return name.ends_with(writer.extension); });
  return found == kWriters.end() ? nullptr : &*found;
}

}  // namespace

bool is_graph_format(const std::string& path) { return writer_for(path) != nullptr; }

void require_graph_format(const std::string& path) {
  if (is_graph_format(path)) return;
  std::string known;
  for (const Writer& writer : kWriters) known.append(known.empty() ? "" : ", ").append(writer.extension);
  throw InputError(fmt::format("cannot write {}: the name of a graph file ends in one of {}", path, known));
}

void export_graph(const Graph& graph, const std::string& path) {
  require_graph_format(path);
  writer_for(path)->write(graph, path);
}

std::vector<std::string> exported_files(const std::string& path) {
  if (!lowercase(path).ends_with(".csv")) return {path};
  const std::string stem = path.substr(0, path.size() - 4);
  return {stem + "-nodes.csv", stem + "-edges.csv"};
}

std::vector<std::string> names_avoiding(std::span<const Column> columns,
                                        std::initializer_list<std::string_view> reserved) {
  StringPool taken;
  for (const std::string_view name : reserved) taken.intern(name);
  for (const Column& column : columns) taken.intern(column.name());
  std::vector<std::string> names;
  for (const Column& column : columns) {
    names.push_back(is_one_of(column.name(), reserved) ? unused_name(column.name(), taken) : column.name());
  }
  return names;
}

}  // namespace tessera
