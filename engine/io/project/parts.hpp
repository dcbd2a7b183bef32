#pragma once

#include "tessera/io/project.hpp"

namespace tessera {

/// One row of a project file.
struct Part {
  std::string kind;
  std::string data;
};

std::vector<Part> parts_of(const Graph& graph, const History& history, std::string_view view_json);
/// Throws an InputError unless the parts make a project in which every index is in range.
Project project_from_parts(std::span<const Part> parts);

}  // namespace tessera
