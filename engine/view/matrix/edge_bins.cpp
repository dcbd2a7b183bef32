#include "tessera/view/matrix/edge_bins.hpp"

#include <tbb/parallel_for.h>

#include <utility>

namespace tessera {
namespace {

/// Past this many touched ends, starting afresh is quicker.
constexpr std::size_t kMostTouched = 512;
constexpr std::size_t kRowsOfEdgeTask = 128;

std::uint64_t key_of(Span span) { return std::uint64_t{span.first} << 32 | span.end; }
Span span_of(std::uint64_t key) {
  return {static_cast<std::uint32_t>(key >> 32), static_cast<std::uint32_t>(key)};
}

}  // namespace

void EdgeBins::observe(Document& document) {
  changes_ = std::make_shared<Changes>();
  document.observe_edits(
      [changes = changes_, &graph = document.graph()](const Edit& edit, const Edit& inverse) {
        const auto touch = [&](const Edge& edge) {
          changes->everything = changes->everything || changes->ends.size() > kMostTouched;
          if (!changes->everything) changes->ends.insert(changes->ends.end(), {edge.source, edge.target});
        };
        std::visit(Overloaded{[&](const InsertEdge& inserted) { touch(inserted.edge); },
                              [&](const RemoveEdge&) { touch(std::get<InsertEdge>(inverse).edge); },
                              [&](const SetValue& set) {
                                if (set.kind == ObjectKind::Edge) touch(graph.edge(set.object));
                              },
                              [&](const auto&) { changes->everything = true; }},
                   edit);
      });
}

void EdgeBins::start_afresh(const Workspace& workspace) {
  kept_.clear();
  column_of_node_.assign(workspace.graph().node_slots(), kNoIndex);
  whole_columns_ = 0;
  for (const auto& [span, level] : basis_.columns) {
    for (std::uint32_t position = span.first; position < span.end; ++position) {
      column_of_node_[workspace.arrangement().node(position)] =
          whole_columns_ + (position >> level) - (span.first >> level);
    }
    whole_columns_ += AxisBins::run_of({span, level}).bin_count;
  }
}

void EdgeBins::forget_touched_rows(const Arrangement& arrangement) {
  std::erase_if(kept_, [&](const auto& entry) {
    return std::ranges::any_of(changes_->ends, [&](NodeIndex end) {
      return span_of(entry.first).contains(arrangement.position(end));
    });
  });
}

void EdgeBins::collect(const Workspace& workspace, const EdgeCoding& coding, Span span,
                       std::vector<EdgeBin>& scratch, std::vector<EdgeBin>& found) const {
  const Graph& graph = workspace.graph();
  const Arrangement& arrangement = workspace.arrangement();
  const bool split = basis_.mode == MatrixMode::Split;
  for (std::uint32_t position = span.first; position < span.end; ++position) {
    if (position + 4 < arrangement.size())
      __builtin_prefetch(graph.links(arrangement.node(position + 4)).data());
    for (const Link& link : graph.links(arrangement.node(position))) {
      if (split ? arrangement.position(link.neighbor) > position : !link.outgoing) continue;
      const std::uint32_t column = column_of_node_[link.neighbor];
      if (column == kNoIndex) continue;
      EdgeBin& target = scratch[column];
      if (target.tally.count == 0) found.push_back({.column = column});
      target.forward |= link.outgoing;
      target.backward |= link.incoming;
      coding.add(target.tally, link.edge);
    }
  }
  for (EdgeBin& entry : found) {
    const std::uint32_t column = entry.column;
    entry = std::exchange(scratch[column], {});
    entry.column = column;
  }
  std::ranges::sort(found, {}, [](const EdgeBin& entry) { return entry.column; });
}

bool EdgeBins::update(Workspace& workspace, const EdgeCoding& coding, const AxisBins& row_bins,
                      const AxisBins& column_bins, bool bins_changed) {
  if (!changes_) observe(workspace.document());
  const Basis basis{column_bins.stretches, workspace.arrangement_revision(), workspace.matrix.mode,
                    coding.column()};
  const bool afresh = std::exchange(basis_, basis) != basis || changes_->everything ||
                      kept_.size() > 4 * row_bins.size() + 1024;
  if (!afresh && !bins_changed && changes_->ends.empty()) return false;
  afresh ? start_afresh(workspace) : forget_touched_rows(workspace.arrangement());
  *changes_ = {.everything = false};

  std::vector<std::vector<EdgeBin>*> whole_rows;
  std::vector<std::size_t> missing;
  for (const Span span : row_bins.spans) {
    const auto [place, is_new] = kept_.try_emplace(key_of(span));
    if (is_new && basis.mode != MatrixMode::Similarity) missing.push_back(whole_rows.size());
    whole_rows.push_back(&place->second);
  }

  tbb::parallel_for(
      tbb::blocked_range<std::size_t>(0, missing.size(), kRowsOfEdgeTask), [&](const auto& range) {
        std::vector<EdgeBin> scratch(whole_columns_);
        for (std::size_t index = range.begin(); index < range.end(); ++index) {
          collect(workspace, coding, row_bins.spans[missing[index]], scratch, *whole_rows[missing[index]]);
        }
      });

  rows.resize(row_bins.size());
  occupied = 0;
  most_edges = 1;
  const auto column_of = [](const EdgeBin& entry) -> std::size_t { return entry.column; };
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const std::vector<EdgeBin>& whole = *whole_rows[row];
    rows[row].assign(
        std::ranges::lower_bound(whole, column_bins.bins_before, {}, column_of),
        std::ranges::lower_bound(whole, column_bins.bins_before + column_bins.size(), {}, column_of));
    for (EdgeBin& entry : rows[row]) {
      entry.column = column_bins.shown_as[entry.column - column_bins.bins_before];
      most_edges = std::max(most_edges, entry.tally.count);
    }
    occupied += rows[row].size();
  }
  return true;
}

}  // namespace tessera
