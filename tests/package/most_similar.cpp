// Prints the node that is most like a given one.   Usage: most_similar NODES.csv ID
#include <algorithm>
#include <iostream>

#include "tessera/analysis/similarity_model.hpp"
#include "tessera/io/load.hpp"

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("usage: most_similar NODES.csv ID");
  tessera::Progress progress;
  const tessera::Graph graph = tessera::load_graph({.files = {argv[1]}}, progress).graph;
  const tessera::SimilarityModel model(graph, tessera::default_similarity(graph));
  const tessera::NodeIndex node = graph.node_with_id(argv[2]);
  const auto likeness = [&](auto other) {
    return other == node ? -2 : std::fmax(model.pair(node, other), -1);
  };
  std::cout << graph.id(std::ranges::max(graph.nodes(), {}, likeness)) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
