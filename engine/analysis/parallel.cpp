#include "tessera/analysis/parallel.hpp"

#include <tbb/parallel_for.h>

namespace tessera {

void parallel_ranges(std::size_t count, std::size_t grain,
                     const std::function<void(std::size_t, std::size_t)>& work) {
  if (count == 0) return;
  if (count <= grain) return work(0, count);
  tbb::parallel_for(std::size_t{0}, count, grain,
                    [&](std::size_t first) { work(first, std::min(first + grain, count)); });
}

}  // namespace tessera
