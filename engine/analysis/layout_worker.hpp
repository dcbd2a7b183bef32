#pragma once

#include <functional>
#include <mutex>
#include <thread>

#include "tessera/analysis/force_layout.hpp"

namespace tessera {

/// Runs a layout on a thread of its own, until it has settled or the worker is destroyed.
class LayoutWorker {
 public:
  struct News {
    std::vector<LayoutPoint> points;
    bool settled = false;
  };

  /// The layout has at least one node. `wake` is called from that thread when there is news.
  LayoutWorker(ForceLayout layout, std::function<void()> wake);

  /// The latest step, unless it was taken before.
  std::optional<News> take_news();
  void wait();

 private:
  std::mutex mutex_;
  std::optional<News> news_;
  std::jthread thread_;  // Last, so that it is joined before the rest goes.
};

}  // namespace tessera
