#pragma once

#include "tessera/io/tables/grid.hpp"

// Each reader takes valid UTF-8, and stores the graph as the reading's result.

namespace tessera {

void read_xml(const std::string& text, const Reading& reading);  // GraphML or GEXF.
void read_json(const std::string& text, const Reading& reading);
void read_gml(const std::string& text, const Reading& reading);
void read_dot(const std::string& text, const Reading& reading);
void read_pajek(const std::string& text, const Reading& reading);
void read_matrix_market(const std::string& text, const Reading& reading);
void read_sif(const std::string& text, const Reading& reading);
/// Lines such as: a b {'weight': 2}
void read_dictionary_edges(const std::string& text, const Reading& reading);
bool is_dictionary_edges(std::string_view head);
/// A line "a 1", and then a line for each neighbour: b {'weight': 2}
void read_multiline_adjacency(const std::string& text, const Reading& reading);
bool is_multiline_adjacency(std::string_view head);
void read_ucinet(const std::string& text, const Reading& reading);
void read_gdf(const std::string& text, const Reading& reading);
void read_tgf(const std::string& text, const Reading& reading);
void read_lgl(const std::string& text, const Reading& reading);
void read_dimacs(const std::string& text, const Reading& reading);

struct GraphFormat {
  std::string_view name;
  void (*read)(const std::string& text, const Reading& reading);
};

/// By content first and extension second. Empty for a table.
std::optional<GraphFormat> recognise_format(std::string_view text, std::string_view extension);

/// The sheets of an xlsx workbook that hold anything, each named "FILE, sheet NAME".
std::vector<Grid> read_sheets(const std::string& bytes, const Reading& reading);

}  // namespace tessera
