#include "tessera/view/matrix/axis.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "tessera/view/matrix/axis_bins.hpp"

namespace tessera {
namespace {

constexpr double kLength = 900;

std::vector<Magnified> any_foci(std::uint32_t cells) {
  std::vector<Magnified> foci(*rc::gen::inRange(0, 7));
  for (Magnified& focus : foci) {
    const std::uint32_t first = *rc::gen::inRange(0U, cells);
    focus = {{first, first + *rc::gen::inRange(1U, cells - first + 1)},
             static_cast<double>(*rc::gen::inRange(1, 2000))};
  }
  return foci;
}

std::uint32_t any_cell_count() { return *rc::gen::element(1U, 2U, 7U, 100U, 3236U); }

RC_GTEST_PROP(Axis, IsMonotonicAndPickingInvertsIt, ()) {
  const std::uint32_t cells = any_cell_count();
  const Axis one(cells, kLength, any_foci(cells));
  const Axis other = Axis(cells, 3 * kLength, any_foci(cells)).shifted(-400);
  RC_ASSERT(one.point_at(0) == 0.0);
  RC_ASSERT(std::abs(one.point_at(cells) - kLength) < 1e-6);
  for (const Axis& axis : {one, other, Axis::blend(one, other, 0.3)}) {
    bool sound = true;
    for (std::uint32_t cell = 0; cell < cells; ++cell) {
      sound = sound && axis.point_at(cell) < axis.point_at(cell + 1) &&
              axis.position_at(axis.point_at(cell + 0.01)) == cell &&
              axis.position_at(axis.point_at(cell + 0.99)) == cell;
    }
    RC_ASSERT(sound);
  }
}

RC_GTEST_PROP(Axis, ShrinksTheContextEvenlyAndNeverAway, ()) {
  const std::uint32_t cells = any_cell_count();
  const std::vector<Magnified> foci = any_foci(cells);
  const Axis axis(cells, kLength, foci);
  double context_cells = 0;
  bool even = true;
  for (std::uint32_t cell = 0; cell < cells; ++cell) {
    if (std::ranges::any_of(foci, [&](const Magnified& focus) { return focus.span.contains(cell); }))
      continue;
    ++context_cells;
    even = even && std::abs(axis.length_of({cell, cell + 1}) - axis.context_cell()) < 1e-6;
  }
  RC_ASSERT(even);
  RC_ASSERT(context_cells * axis.context_cell() >
            kLength * std::min(Axis::kContextShare, context_cells / cells / 2) - 1e-6);
}

TEST(Axis, GivesAFocusItsLengthWhileThereIsRoom) {
  const std::vector<Magnified> foci{{{10, 12}, 200}, {{11, 15}, 80}};
  const Axis axis(100, kLength, foci);
  EXPECT_NEAR(axis.length_of({10, 12}), 200, 1e-6);
  EXPECT_NEAR(axis.length_of({12, 15}), 60, 1e-6);
  EXPECT_NEAR(axis.context_cell(), (kLength - 260) / 95, 1e-6);
}

RC_GTEST_PROP(AxisBins, ShowEveryVisibleCellNearItsPlace, ()) {
  const std::uint32_t cells = *rc::gen::element(7U, 3236U, 20'000U);
  const double scale = *rc::gen::element(1.0, 1.5, 2.0);
  const Axis axis = Axis(cells, 2 * kLength, any_foci(cells)).shifted(-*rc::gen::inRange(0, 900));
  const AxisBins bins(axis, 0, kLength, scale, *kernels::make_backend(kernels::BackendChoice::Cpu));
  const Span visible = axis.visible(0, kLength);
  bool shown = true;
  for (std::uint32_t cell = visible.first; cell < visible.end; cell += cells / 500 + 1) {
    const auto [first, last] = std::ranges::equal_range(bins.bin_of_pixel, bins.bin_of(cell));
    shown = shown && first != last &&
            first - bins.bin_of_pixel.begin() < axis.point_at(cell + 1) * scale + 3 &&
            last - bins.bin_of_pixel.begin() > axis.point_at(cell) * scale - 3;
  }
  RC_ASSERT(shown);
}

}  // namespace
}  // namespace tessera
