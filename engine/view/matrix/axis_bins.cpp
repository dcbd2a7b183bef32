#include "tessera/view/matrix/axis_bins.hpp"

#include <algorithm>

namespace tessera {

BinRun AxisBins::run_of(const Stretch& stretch) {
  const std::uint32_t first = stretch.span.first >> stretch.level;
  return {first, ((stretch.span.end - 1) >> stretch.level) - first + 1, stretch.level};
}

AxisBins::AxisBins(const Axis& axis, double origin, double length, double scale, kernels::Backend& backend) {
  const Span visible = axis.visible(origin, origin + length);
  if (visible.size() == 0) return;
  const std::span<const kernels::WarpKnot> knots = axis.knots();
  for (std::size_t index = 1; index < knots.size(); ++index) {
    const Span whole{static_cast<std::uint32_t>(knots[index - 1].cell),
                     static_cast<std::uint32_t>(knots[index].cell)};
    const double cells_per_pixel = whole.size() / (axis.length_of(whole) * scale);
    const int level = std::clamp(static_cast<int>(std::ceil(std::log2(cells_per_pixel) - 1e-6)), 0, 24);
    const BinRun whole_run = run_of(stretches.emplace_back(Stretch{whole, level}));
    if (whole.end <= visible.first) bins_before += whole_run.bin_count;
    const Span stretch{std::max(visible.first, whole.first), std::min(visible.end, whole.end)};
    if (stretch.first >= stretch.end) continue;
    const BinRun run = run_of({stretch, level});
    bins_before += run.first_bin - whole_run.first_bin;
    runs.push_back(run);
    for (std::uint32_t bin = run.first_bin; bin < run.first_bin + run.bin_count; ++bin) {
      spans.push_back({std::max(bin << level, stretch.first), std::min((bin + 1) << level, stretch.end)});
      starts.push_back(static_cast<float>(axis.point_at(spans.back().first)));
    }
  }
  starts.push_back(static_cast<float>(axis.point_at(visible.end)));

  // Counted from the first visible cell, so that floats stay precise deep inside a large matrix.
  std::vector<kernels::WarpKnot> local{{0, axis.cell_at(origin) - visible.first}};
  for (const kernels::WarpKnot& knot : knots) {
    const bool inside = knot.pixel > origin + 1e-6 && knot.pixel < origin + length - 1e-6;
    if (inside) local.push_back({(knot.pixel - origin) * scale, knot.cell - visible.first});
  }
  local.push_back({length * scale, axis.cell_at(origin + length) - visible.first});
  std::vector<float> cells(std::lround(length * scale));
  backend.warp(local, cells);

  std::uint16_t bin = 0;
  shown_as.assign(size(), kHidden);
  for (const float cell : cells) {
    while (bin + 1U < size() && cell >= static_cast<float>(spans[bin].end - visible.first)) ++bin;
    bin_of_pixel.push_back(bin);
    shown_as[bin] = bin;
  }
  bin = bin_of_pixel.empty() ? 0 : bin_of_pixel.front();
  for (std::uint16_t& shown : shown_as) shown = bin = shown == kHidden ? bin : shown;
}

std::uint16_t AxisBins::bin_of(std::uint32_t position) const {
  const auto after = std::ranges::upper_bound(spans, position, {}, &Span::end);
  return after != spans.end() && after->contains(position) ? shown_as[after - spans.begin()] : kHidden;
}

bool AxisBins::aggregated() const {
  return std::ranges::any_of(runs, [](const BinRun& run) { return run.level > 0; });
}

}  // namespace tessera
