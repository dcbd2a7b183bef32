#include "tessera/view/matrix/edge_bins.hpp"

#include <tbb/parallel_for.h>

#include <utility>

namespace tessera {

void EdgeBins::collect(const Workspace& workspace, const EdgeCoding& coding, const AxisBins& row_bins,
                       const AxisBins& column_bins) {
  const Graph& graph = workspace.graph();
  const Arrangement& arrangement = workspace.arrangement();
  const MatrixMode mode = workspace.matrix.mode;
  rows.resize(row_bins.size());
  for (std::vector<EdgeBin>& row : rows) row.clear();
  occupied = 0;
  most_edges = 1;
  if (mode == MatrixMode::Similarity) return;

  column_of_node_.assign(graph.node_slots(), AxisBins::kHidden);
  for (std::size_t bin = 0; bin < column_bins.size(); ++bin) {
    for (std::uint32_t position = column_bins.spans[bin].first; position < column_bins.spans[bin].end;
         ++position) {
      column_of_node_[arrangement.node(position)] = column_bins.shown_as[bin];
    }
  }

  const auto collect_row = [&](std::size_t bin, std::vector<EdgeBin>& scratch) {
    std::vector<EdgeBin>& found = rows[bin];
    const Span span = row_bins.spans[bin];
    for (std::uint32_t position = span.first; position < span.end; ++position) {
      if (position + 4 < arrangement.size())
        __builtin_prefetch(graph.links(arrangement.node(position + 4)).data());
      for (const Link& link : graph.links(arrangement.node(position))) {
        const std::uint16_t column = column_of_node_[link.neighbor];
        if (column == AxisBins::kHidden) continue;
        if (mode == MatrixMode::Split ? arrangement.position(link.neighbor) > position : !link.outgoing)
          continue;
        EdgeBin& target = scratch[column];
        if (target.tally.count == 0) found.push_back({.column = column});
        target.forward |= link.outgoing != 0;
        target.backward |= link.incoming != 0;
        coding.add(target.tally, link.edge);
      }
    }
    for (EdgeBin& entry : found) {
      const std::uint16_t column = entry.column;
      entry = std::exchange(scratch[column], {});
      entry.column = column;
    }
  };
  // Waking the other cores pays only on large graphs.
  const std::size_t grain = graph.edge_count() > 200'000 ? 32 : rows.size() + 1;
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, rows.size(), grain), [&](const auto& range) {
    std::vector<EdgeBin> scratch(column_bins.size());
    for (std::size_t bin = range.begin(); bin < range.end(); ++bin) collect_row(bin, scratch);
  });

  for (const std::vector<EdgeBin>& row : rows) {
    occupied += row.size();
    for (const EdgeBin& entry : row) most_edges = std::max(most_edges, entry.tally.count);
  }
}

}  // namespace tessera
