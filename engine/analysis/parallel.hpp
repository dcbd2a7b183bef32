#pragma once

#include <cstddef>
#include <functional>

namespace tessera {

/// Calls `work(first, end)` on all cores, for pieces of [0, count) no longer than `grain`.
/// It keeps TBB's headers, which are slow to compile, in one file.
void parallel_ranges(std::size_t count, std::size_t grain,
                     const std::function<void(std::size_t, std::size_t)>& work);

}  // namespace tessera
