#include "tessera/view/matrix/cell_raster.hpp"
#include "tessera/analysis/parallel.hpp"

#include <bit>
#include <cstring>

namespace tessera {
namespace {

/// How thick a dragged node's row and column are drawn at least, in points.
constexpr float kDraggedThickness = 5;
constexpr std::size_t kRowsOfTask = 128;

std::uint64_t doubled_center(Span span) { return std::uint64_t{span.first} + span.end; }

/// The first bin of the row that shows similarity.
std::size_t similarity_start(const BinnedMatrix& matrix, std::size_t row) {
  if (matrix.mode != MatrixMode::Split)
    return matrix.mode == MatrixMode::Adjacency ? matrix.columns.size() : 0;
  const std::vector<Span>& spans = matrix.columns.spans;
  return std::ranges::lower_bound(spans, doubled_center(matrix.rows.spans[row]), {}, doubled_center) -
         spans.begin();
}

/// The ramp over the domain and well past it, as words, so that a bin costs one look-up.
class ColorTable {
 public:
  explicit ColorTable(const SimilarityCoding& coding)
      : gain_(static_cast<float>(kSteps / (coding.domain.high - coding.domain.low))),
        offset_(static_cast<float>(kReach * kSteps + 0.5 - coding.domain.low * gain_)) {
    for (int index = 0; index <= kLast; ++index)
      words_[index] = std::bit_cast<std::uint32_t>(coding.at(static_cast<float>(index) / kSteps - kReach));
    words_[kLast + 1] = std::bit_cast<std::uint32_t>(coding.unknown);
  }

  void paint(std::span<const float> values, Color* colors) const {
    const float gain = gain_;
    const float offset = offset_;
    for (const float value : values) {
      const float place = value * gain + offset;
      const float clamped = place < 0 ? 0 : place > kLast ? kLast : place;
      std::memcpy(static_cast<void*>(colors++),
                  &words_[std::isnan(place) ? kLast + 1 : static_cast<int>(clamped)], sizeof(Color));
    }
  }

 private:
  static constexpr int kSteps = ColorRamp::kSteps - 1;
  static constexpr int kReach = 3;  // In widths of the domain, on each side.
  static constexpr int kLast = (2 * kReach + 1) * kSteps;

  float gain_;
  float offset_;
  std::array<std::uint32_t, kLast + 2> words_{};
};

/// Paints every bin: those of the other half as empty.
void paint_similarity(const BinnedMatrix& matrix, const Theme& theme, Raster& raster) {
  const std::size_t width = matrix.columns.size();
  const std::vector<Color> empty_row(width, theme.empty_cell);
  std::optional<ColorTable> table;
  if (matrix.mode != MatrixMode::Adjacency) table.emplace(matrix.similarity);
  const auto paint_row = [&](std::size_t row) {
    Color* const colors = &raster.colors[row * width];
    const std::size_t start = similarity_start(matrix, row);
    std::copy_n(empty_row.begin(), start, colors);
    if (table) table->paint(matrix.values.subspan(row * width + start, width - start), colors + start);
    const Span span = matrix.rows.spans[row];
    const std::uint16_t own = matrix.columns.bin_of(span.first);
    if (own == AxisBins::kHidden) return;
    const bool single = span.size() == 1 && matrix.columns.spans[own] == span;
    if (single || matrix.mode == MatrixMode::Adjacency) colors[own] = theme.diagonal;
  };
  parallel_ranges(matrix.rows.size(), kRowsOfTask, [&](std::size_t first, std::size_t end) {
    for (std::size_t row = first; row < end; ++row) paint_row(row);
  });
}

/// How many bins, from `bin` on in steps of `step`, it takes to span `length` points.
int bins_spanning(const AxisBins& bins, int bin, int step, float length) {
  int count = 1;
  float covered = bins.length_of(bin);
  for (int next = bin + step; next >= 0 && next < static_cast<int>(bins.size()); next += step, ++count) {
    if (covered + bins.length_of(next) / 2 > length) break;
    covered += bins.length_of(next);
  }
  return count;
}

/// Sparse edges are widened down and to the left, away from the similarity half.
void widen_edges(const BinnedMatrix& matrix, Raster& raster) {
  const double occupancy = static_cast<double>(matrix.edges.occupied) / raster.colors.size();
  if (occupancy > 0.02) return;
  const float length = occupancy < 0.002 ? 3.5F : 2.4F;
  for (int row = 0; row < raster.rows; ++row) {
    const int height = bins_spanning(matrix.rows, row, 1, length);
    for (const EdgeBin& bin : matrix.edges.rows[row]) {
      const int width = bins_spanning(matrix.columns, bin.column, -1, length);
      if (width * height == 1) continue;
      const Color color = matrix.edge.color(bin.tally);
      for (int down = 0; down < height; ++down) {
        std::fill_n(&raster.colors[(row + down) * raster.columns + bin.column + 1 - width], width, color);
      }
    }
  }
}

void paint_edges(const BinnedMatrix& matrix, Raster& raster) {
  for (std::size_t row = 0; row < matrix.rows.size(); ++row) {
    Color* const colors = &raster.colors[matrix.rows.shown_as[row] * matrix.columns.size()];
    for (const EdgeBin& bin : matrix.edges.rows[row]) {
      if (!matrix.is_marked(row, bin.column)) colors[bin.column] = matrix.edge.color(bin.tally);
    }
  }
}

/// The mean of `values` over each bin.
std::vector<float> binned(std::span<const float> values, const AxisBins& bins) {
  std::vector<float> means;
  means.reserve(bins.size());
  for (const Span span : bins.spans) {
    float sum = 0;
    float count = 0;
    for (const float value : values.subspan(span.first, span.size())) {
      sum += std::isnan(value) ? 0 : value;
      count += std::isnan(value) ? 0 : 1;
    }
    means.push_back(count > 0 ? sum / count : static_cast<float>(kMissing));
  }
  return means;
}

/// The bins that a line of kDraggedThickness through `position` covers.
Span bins_around(const AxisBins& bins, std::uint32_t position) {
  const int bin = bins.bin_of(position);
  if (bin == AxisBins::kHidden) return {};
  const float reach = (kDraggedThickness + bins.length_of(bin)) / 2;
  return Span::over(bin + 1 - bins_spanning(bins, bin, -1, reach),
                    bin - 1 + bins_spanning(bins, bin, 1, reach));
}

/// One row among many hardly moves a bin's mean, so the dragged node's own values are drawn over the bins.
void paint_dragged(const BinnedMatrix& matrix, Workspace& workspace, NodeIndex node, Raster& raster) {
  const std::span<const float> now = workspace.overview().row(node);
  std::vector<float> values(now.begin(), now.end());
  if (workspace.matrix.shows_change) {
    const std::span<const float> loaded = workspace.similarity().loaded(workspace.arrangement()).row(node);
    for (std::size_t index = 0; index < values.size(); ++index) values[index] -= loaded[index];
  }
  const std::uint32_t position = workspace.arrangement().position(node);
  const std::vector<float> across = binned(values, matrix.columns);
  const std::vector<float> down = binned(values, matrix.rows);
  const Span rows = bins_around(matrix.rows, position);
  const Span columns = bins_around(matrix.columns, position);
  for (std::uint32_t row = 0; row < matrix.rows.size(); ++row) {
    const std::size_t start = similarity_start(matrix, row);
    Color* const colors = &raster.colors[row * matrix.columns.size()];
    for (std::size_t column = start; rows.contains(row) && column < across.size(); ++column) {
      colors[column] = matrix.similarity.color(across[column]);
    }
    for (std::size_t column = std::max<std::size_t>(start, columns.first); column < columns.end; ++column) {
      colors[column] = matrix.similarity.color(down[row]);
    }
  }
}

}  // namespace

std::shared_ptr<const Raster> rasterize(const BinnedMatrix& matrix, Workspace& workspace,
                                        const Theme& theme) {
  auto raster = std::make_shared<Raster>();
  raster->rows = static_cast<int>(matrix.rows.size());
  raster->columns = static_cast<int>(matrix.columns.size());
  raster->row_of_pixel = matrix.rows.bin_of_pixel;
  raster->column_of_pixel = matrix.columns.bin_of_pixel;

  raster->colors.resize(matrix.rows.size() * matrix.columns.size());
  paint_similarity(matrix, theme, *raster);
  if (workspace.dragged && matrix.mode != MatrixMode::Adjacency) {
    paint_dragged(matrix, workspace, workspace.dragged->node, *raster);
  }
  widen_edges(matrix, *raster);
  paint_edges(matrix, *raster);
  return raster;
}

}  // namespace tessera
