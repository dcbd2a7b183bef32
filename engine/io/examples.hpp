#pragma once

#include "tessera/io/load.hpp"

namespace tessera {

struct Example {
  std::string name;
  std::string description;
  std::string script;  // Lines that set up its view.
};

/// The first is the default.
std::vector<Example> examples();
/// Throws an InputError that lists the names when there is no such example.
LoadedGraph load_example(std::string_view name);

}  // namespace tessera
