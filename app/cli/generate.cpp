#include "tessera/io/generate.hpp"

#include "tessera/app/cli/terminal_progress.hpp"
#include "tessera/app/cli/verbs.hpp"
#include "tessera/graph/errors.hpp"
#include "tessera/io/export.hpp"

namespace tessera {
namespace {

struct GenerateOptions {
  std::int64_t node_count = 0;
  std::int64_t edge_count = 0;
  std::int64_t attribute_count = 0;
  double missing_share = 0;
  std::int64_t seed = 1;
  std::string output;
};

std::size_t count_from(std::int64_t value, const std::string& option) {
  if (value < 0) throw UsageError(option + " cannot be negative");
  return value;
}

void generate(const GenerateOptions& options) {
  require_graph_format(options.output);
  const TerminalProgress progress("Generating");
  export_graph(generate_graph({count_from(options.node_count, "--node-count"),
                               count_from(options.edge_count, "--edge-count"),
                               count_from(options.attribute_count, "--attribute-count"),
                               options.missing_share, static_cast<std::uint64_t>(options.seed)}),
               options.output);
}

}  // namespace

Verb generate_verb() {
  const auto options = std::make_shared<GenerateOptions>();
  return {.name = "generate",
          .summary = "Make a synthetic graph with planted communities",
          .example =
              "tessera generate --node-count 10000 --edge-count 100000 --attribute-count 32 -o big.tessera",
          .input = VerbInput::None,
          .options = {{"--node-count", "N", "How many nodes", &options->node_count, true},
                      {"--edge-count", "M", "How many edges", &options->edge_count, true},
                      {"--attribute-count", "D", "How many numeric node attributes",
                       &options->attribute_count, true},
                      {"--missing-share", "F", "The share of values left missing, from 0 to 1",
                       &options->missing_share},
                      {"--seed", "S", "The same seed gives the same graph", &options->seed},
                      {"-o,--output", "FILE", "Ends in .json, .graphml, .gexf, .csv or .tessera",
                       &options->output, true}},
          .run = [options](const CommonArguments&) { generate(*options); }};
}

}  // namespace tessera
