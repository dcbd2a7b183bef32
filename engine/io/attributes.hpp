#pragma once

#include <functional>

#include "tessera/io/column_inference.hpp"
#include "tessera/io/reading.hpp"

namespace tessera {

/// Infers `count` columns of `rows` rows in parallel. `raw_column` is called on any thread.
std::vector<Column> infer_columns(std::size_t count, std::size_t rows,
                                  const std::function<RawColumn(std::size_t)>& raw_column,
                                  const Reading& reading);

/// What every reader ends with: applies the request's direction, marks identifiers and the label,
/// points out sentinels, and stores the graph as the result.
void finish_graph(GraphData data, const Reading& reading);

/// "FromNodeId" as from, node, id; "bus0" as bus, 0.
std::vector<std::string> words_of(std::string_view name);
/// Whether a column of this name holds identifiers rather than measurements.
bool is_identifier_name(std::string_view name);
/// `name`, or "name_2" and so on if `taken` has it already. The result is added to `taken`.
std::string unused_name(std::string_view name, StringPool& taken);

}  // namespace tessera
