#pragma once

#include "tessera/graph/document.hpp"

namespace tessera {

/// Whether export_graph() knows the extension of `path`.
bool is_graph_format(const std::string& path);
/// Throws the InputError that export_graph() would for an unknown extension.
void require_graph_format(const std::string& path);

/// Writes atomically and in full precision, in the format of the extension: .json, .graphml, .gexf, .tessera
/// or .csv. For NAME.csv it writes NAME-nodes.csv and NAME-edges.csv. Failures throw an InputError.
void export_graph(const Graph& graph, const std::string& path);
/// The files that export_graph() writes for `path`.
std::vector<std::string> exported_files(const std::string& path);

/// Writes the net difference from the loaded data as CSV: object, attribute, old, new, note.
void export_changes(const Document& document, const std::string& path);

}  // namespace tessera
