#include "tessera/kernels/cpu/block.hpp"

#include <bit>
#include <utility>

#include "tessera/kernels/cpu/targets.hpp"
#include "tessera/kernels/pair_sums.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tessera/kernels/cpu/block.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "tessera/kernels/cpu/metrics-inl.hpp"
#include "tessera/kernels/cpu/reduce-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace tessera::kernels::HWY_NAMESPACE {

template <typename Block>
void compute_bands(const BinRequest& request, const BinGrid& grid) {
  Block block(request.rows, request.columns);
  const auto reduce_with = [&](auto reducer) HWY_ATTR {
    for (std::size_t row = 0; row < request.rows.count; row += kBandRows) {
      const Band band{row, std::min(kBandRows, request.rows.count - row), request.columns.count};
      reducer.add(band, block.compute(band), block.all_known());
    }
  };
  switch (request.aggregate) {
    case Aggregate::Mean:
      return reduce_with(Reducer<Aggregate::Mean>(request, grid));
    case Aggregate::Min:
      return reduce_with(Reducer<Aggregate::Min>(request, grid));
    case Aggregate::Max:
      return reduce_with(Reducer<Aggregate::Max>(request, grid));
  }
}

void compute_block(const BinRequest& request, const BinGrid& grid) {
  switch (request.rows.features->metric()) {
    case Metric::Gower:
      return compute_bands<DistanceBlock<false>>(request, grid);
    case Metric::Euclidean:
      return compute_bands<DistanceBlock<true>>(request, grid);
    case Metric::Cosine:
    case Metric::Pearson:
      return compute_bands<CorrelationBlock>(request, grid);
    case Metric::Neighbors:
      return compute_bands<NeighborBlock>(request, grid);
  }
}

}  // namespace tessera::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tessera::kernels {

HWY_EXPORT(compute_block);

std::vector<BlockKernel> block_kernels() {
  std::vector<BlockKernel> kernels;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::ChosenTarget chosen;
    chosen.Update(target);
    const char* name = target == HWY_AVX3 ? "AVX-512" : hwy::TargetName(target);
    kernels.push_back({name, HWY_DISPATCH_TABLE(compute_block)[chosen.GetIndex()]});
  }
  return kernels;
}

}  // namespace tessera::kernels
#endif
