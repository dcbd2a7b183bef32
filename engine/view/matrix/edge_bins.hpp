#pragma once

#include <unordered_map>

#include "tessera/view/matrix/axis_bins.hpp"
#include "tessera/view/matrix/color_coding.hpp"

namespace tessera {

/// The edges in one bin of one row of bins.
struct EdgeBin {
  std::uint32_t column : 30;
  std::uint32_t forward : 1;   // Some lead from the row to the column.
  std::uint32_t backward : 1;  // Some lead the other way.
  EdgeTally tally;
};

/// The visible edges, sorted into the bins that show them. Use it for one workspace.
///
/// Each row of bins is worked out over the whole width and kept, so that a pan, a scaled focus or an edit
/// costs only the rows that are new or touched.
class EdgeBins {
 public:
  /// Returns whether `rows` has changed.
  bool update(Workspace& workspace, const EdgeCoding& coding, const AxisBins& row_bins,
              const AxisBins& column_bins, bool bins_changed);

  std::vector<std::vector<EdgeBin>> rows;
  std::size_t occupied = 0;
  std::uint32_t most_edges = 1;

 private:
  /// What the document has reported since the last update.
  struct Changes {
    std::vector<NodeIndex> ends;  // Of edges that came, went or changed.
    bool everything = true;
  };
  /// What the kept rows hold for.
  struct Basis {
    std::vector<AxisBins::Stretch> columns;
    std::uint64_t arrangement = 0;
    MatrixMode mode = MatrixMode::Split;
    const Column* values = nullptr;
    bool operator==(const Basis&) const = default;
  };

  void observe(Document& document);
  void start_afresh(const Workspace& workspace);
  void forget_touched_rows(const Arrangement& arrangement);
  void collect(const Workspace& workspace, const EdgeCoding& coding, Span span, std::vector<EdgeBin>& scratch,
               std::vector<EdgeBin>& found) const;

  std::shared_ptr<Changes> changes_;  // Shared with the document's observer.
  Basis basis_;
  std::vector<std::uint32_t> column_of_node_;  // Counted over the whole axis.
  std::size_t whole_columns_ = 0;
  std::unordered_map<std::uint64_t, std::vector<EdgeBin>> kept_;  // By the row's span.
};

}  // namespace tessera
