#pragma once

#include <functional>
#include "tessera/io/load.hpp"

namespace tessera {

struct Example {
  std::string name;
  std::string gist;  // A few words, for a list.
  std::string description;
  std::string finding;  // What its view shows.
  std::string credit;
  std::string script;  // Lines that set up its view.
  std::function<Graph()> make;
};

/// The first is the default.
std::vector<Example> examples();
/// Throws an InputError that lists the names when there is no such example.
LoadedGraph load_example(std::string_view name);

}  // namespace tessera
