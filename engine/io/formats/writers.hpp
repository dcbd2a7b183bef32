#pragma once

#include <initializer_list>

#include "tessera/graph/graph.hpp"

namespace tessera {

void write_json(const Graph& graph, const std::string& path);
void write_graphml(const Graph& graph, const std::string& path);
void write_gexf(const Graph& graph, const std::string& path);
void write_csv(const Graph& graph, const std::string& path);

/// The columns' names, with a number added to any that the format has `reserved`.
std::vector<std::string> names_avoiding(std::span<const Column> columns,
                                        std::initializer_list<std::string_view> reserved);
/// Text as one CSV cell, which a spreadsheet will not run as a formula.
std::string csv_cell(std::string_view text);

}  // namespace tessera
