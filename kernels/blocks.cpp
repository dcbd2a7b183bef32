#include "tessera/kernels/blocks.hpp"

#include <tbb/parallel_for.h>

namespace tessera::kernels {
namespace {

void mirror(const BinGrid& from, std::size_t rows, std::size_t columns, const BinGrid& to) {
  for (std::size_t column = 0; column < columns; ++column) {
    for (std::size_t row = 0; row < rows; ++row) {
      to.values[column * to.stride + row] = from.values[row * from.stride + column];
      if (to.counts != nullptr) to.counts[column * to.stride + row] = from.counts[row * from.stride + column];
    }
  }
}

/// For bins larger than a block on one axis or both. The task's bins then form a single line.
void join_blocks(const BinRequest& task, const BinGrid& grid, const BlockPlan& plan,
                 const std::atomic<bool>* cancelled) {
  const std::size_t side = std::size_t{1} << plan.level;
  const std::size_t width = task.column_bins();
  std::vector<BinTotal> totals(task.row_bins() * width);
  std::vector<float> values(totals.size());
  std::vector<float> counts(totals.size());
  for (std::size_t row = 0; row < task.rows.count; row += side) {
    for (std::size_t column = 0; column < task.columns.count; column += side) {
      if (cancelled != nullptr && *cancelled) return;
      plan.compute(
          {task.rows.part(row, side), task.columns.part(column, side), std::min(task.row_level, plan.level),
           std::min(task.column_level, plan.level), task.aggregate},
          {values.data(), counts.data(), width});
      for (std::size_t bin = 0; bin < totals.size(); ++bin)
        totals[bin].add(task.aggregate, values[bin], counts[bin]);
    }
  }
  for (std::size_t bin = 0; bin < totals.size(); ++bin)
    totals[bin].write(task.aggregate, grid.from(bin / width, bin % width));
}

}  // namespace

// A task is a block, or as many as make whole bins, so that no two tasks write the same bin.
void compute_in_blocks(const BinRequest& request, const BinGrid& grid, const BlockPlan& plan,
                       const std::atomic<bool>* cancelled) {
  const int row_shift = std::max(request.row_level, plan.level);
  const int column_shift = std::max(request.column_level, plan.level);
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
    if (row_shift == plan.level && column_shift == plan.level) {
      plan.compute(part, target);
    } else {
      join_blocks(part, target, plan, cancelled);
    }
    if (symmetric && column > row) {
      mirror(target, part.row_bins(), part.column_bins(),
             grid.from(column >> request.row_level, row >> request.row_level));
    }
  };
  if (plan.parallel && tasks > 1) {
    tbb::parallel_for(std::size_t{0}, tasks, run);
  } else {
    for (std::size_t task = 0; task < tasks; ++task) run(task);
  }
}

}  // namespace tessera::kernels
