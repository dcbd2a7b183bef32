#include "tessera/kernels/cpu/cpu_backend.hpp"

#include <tbb/parallel_for.h>

#include "tessera/kernels/cpu/block.hpp"

namespace tessera::kernels {
namespace {

/// Pairs times attributes below which waking other threads costs more than it saves.
constexpr std::size_t kSerialWork = 2'000'000;

void mirror(const BinGrid& from, std::size_t rows, std::size_t columns, const BinGrid& to) {
  for (std::size_t column = 0; column < columns; ++column) {
    for (std::size_t row = 0; row < rows; ++row) {
      to.values[column * to.stride + row] = from.values[row * from.stride + column];
      if (to.counts != nullptr) to.counts[column * to.stride + row] = from.counts[row * from.stride + column];
    }
  }
}

class CpuBackend final : public Backend {
 public:
  explicit CpuBackend(BlockKernel kernel) : kernel_(kernel) {}

  std::string name() const override { return "cpu"; }
  std::string device() const override { return kernel_.instruction_set; }

  void warp(std::span<const WarpKnot> knots, std::span<float> cells) override {
    std::size_t next = 1;
    for (std::size_t pixel = 0; pixel < cells.size(); ++pixel) {
      const double centre = static_cast<double>(pixel) + 0.5;
      while (next + 1 < knots.size() && knots[next].pixel <= centre) ++next;
      const WarpKnot& from = knots[next - 1];
      const WarpKnot& to = knots[next];
      const double share = centre >= to.pixel     ? 1
                           : centre <= from.pixel ? 0
                                                  : (centre - from.pixel) / (to.pixel - from.pixel);
      cells[pixel] = static_cast<float>(from.cell + share * (to.cell - from.cell));
    }
  }

 private:
  /// A task is a block, or as many as make whole bins, so that no two tasks write the same bin.
  void compute_bins(const BinRequest& request, const BinGrid& grid,
                    const std::atomic<bool>* cancelled) override {
    const int row_shift = std::max(request.row_level, kBlockLevel);
    const int column_shift = std::max(request.column_level, kBlockLevel);
    const std::size_t across = bins_for(request.columns.count, column_shift);
    const std::size_t tasks = bins_for(request.rows.count, row_shift) * across;
    const bool symmetric = request.rows == request.columns && request.row_level == request.column_level;
    const auto run = [&](std::size_t task) {
      const std::size_t row = task / across << row_shift;
      const std::size_t column = task % across << column_shift;
      if ((symmetric && column < row) || (cancelled != nullptr && *cancelled)) return;
      BinRequest part = request;
      part.rows = request.rows.part(row, std::size_t{1} << row_shift);
      part.columns = request.columns.part(column, std::size_t{1} << column_shift);
      const BinGrid target = grid.from(row >> request.row_level, column >> request.column_level);
      if (row_shift == kBlockLevel && column_shift == kBlockLevel) {
        kernel_.compute(part, target);
      } else {
        join_blocks(part, target, cancelled);
      }
      if (symmetric && column > row) {
        mirror(target, part.row_bins(), part.column_bins(),
               grid.from(column >> request.row_level, row >> request.row_level));
      }
    };
    const std::size_t cost_of_pair = request.rows.features->attribute_count() + 8;
    if (tasks == 1 || request.rows.count * request.columns.count * cost_of_pair < kSerialWork) {
      for (std::size_t task = 0; task < tasks; ++task) run(task);
    } else {
      tbb::parallel_for(std::size_t{0}, tasks, run);
    }
  }

  /// For bins larger than a block on one axis or both. The task's bins then form a single line.
  void join_blocks(const BinRequest& task, const BinGrid& grid, const std::atomic<bool>* cancelled) const {
    const std::size_t width = task.column_bins();
    std::vector<BinTotal> totals(task.row_bins() * width);
    float values[kBlockSize];
    float counts[kBlockSize];
    for (std::size_t row = 0; row < task.rows.count; row += kBlockSize) {
      if (cancelled != nullptr && *cancelled) return;
      for (std::size_t column = 0; column < task.columns.count; column += kBlockSize) {
        kernel_.compute(
            {task.rows.part(row, kBlockSize), task.columns.part(column, kBlockSize),
             std::min(task.row_level, kBlockLevel), std::min(task.column_level, kBlockLevel), task.aggregate},
            {values, counts, width});
        for (std::size_t bin = 0; bin < totals.size(); ++bin)
          totals[bin].add(task.aggregate, values[bin], counts[bin]);
      }
    }
    for (std::size_t bin = 0; bin < totals.size(); ++bin) {
      totals[bin].write(task.aggregate, grid.from(bin / width, bin % width));
    }
  }

  BlockKernel kernel_;
};

}  // namespace

std::unique_ptr<Backend> make_cpu_backend() { return std::make_unique<CpuBackend>(block_kernels().front()); }

std::vector<std::unique_ptr<Backend>> make_all_cpu_backends() {
  std::vector<std::unique_ptr<Backend>> backends;
  for (const BlockKernel& kernel : block_kernels()) backends.push_back(std::make_unique<CpuBackend>(kernel));
  return backends;
}

}  // namespace tessera::kernels
