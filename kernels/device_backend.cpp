#include "tessera/kernels/device_backend.hpp"

#include "tessera/kernels/blocks.hpp"

namespace tessera::kernels {
namespace {

constexpr int kLargestBlockLevel = 11;
constexpr std::size_t kWorkOfDispatch = std::size_t{1} << 27;  // Pairs times attributes.

BlockShape shape_of(const BinRequest& block) {
  const Comparison& comparison = block.rows.features->comparison();
  const int row_level = std::min(block.row_level, kGroupLevel);
  const int column_level = std::min(block.column_level, kGroupLevel);
  return {.rows = static_cast<int>(block.rows.count),
          .columns = static_cast<int>(block.columns.count),
          .attributes = static_cast<int>(comparison.weights.size()),
          .numbers = static_cast<int>(comparison.numbers),
          .metric = static_cast<int>(comparison.metric),
          .aggregate = static_cast<int>(block.aggregate),
          .partial_row_level = row_level,
          .partial_column_level = column_level,
          .partial_rows = static_cast<int>(bins_for(block.rows.count, row_level)),
          .partial_columns = static_cast<int>(bins_for(block.columns.count, column_level)),
          .row_join = 1 << (block.row_level - row_level),
          .column_join = 1 << (block.column_level - column_level),
          .row_bins = static_cast<int>(block.row_bins()),
          .column_bins = static_cast<int>(block.column_bins())};
}

}  // namespace

void DeviceBackend::compute_bins(const BinRequest& request, const BinGrid& grid,
                                 const std::atomic<bool>* cancelled) {
  const std::size_t attributes = request.rows.features->attribute_count();
  if (attributes == 0) return cpu_->aggregate(request, grid, cancelled);
  int level = kLargestBlockLevel;
  while (level > kGroupLevel && attributes << 2 * level > kWorkOfDispatch) --level;
  const auto compute = [this](const BinRequest& block, const BinGrid& target) {
    compute_block(block, target);
  };
  compute_in_blocks(request, grid, {level, false, compute}, cancelled);
}

void DeviceBackend::compute_block(const BinRequest& block, const BinGrid& grid) {
  std::vector<float> operands = block.rows.features->comparison().weights;
  for (const Items& items : {block.rows, block.columns}) {
    for (std::size_t attribute = 0; attribute < items.features->attribute_count(); ++attribute) {
      operands.insert(operands.end(), items.attribute(attribute), items.attribute(attribute) + items.count);
    }
  }
  const std::size_t width = block.column_bins();
  std::vector<DeviceBin> bins(block.row_bins() * width);
  run_block(shape_of(block), operands, bins);
  for (std::size_t row = 0; row < block.row_bins(); ++row) {
    const BinGrid line = grid.from(row, 0);
    for (std::size_t column = 0; column < width; ++column) {
      line.values[column] = bins[row * width + column].value;
      if (line.counts != nullptr) line.counts[column] = bins[row * width + column].count;
    }
  }
}

}  // namespace tessera::kernels
