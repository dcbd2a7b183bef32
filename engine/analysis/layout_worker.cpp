#include "tessera/analysis/layout_worker.hpp"

#include <utility>

namespace tessera {

LayoutWorker::LayoutWorker(ForceLayout layout, std::function<void()> wake)
    : thread_(
          [this, layout = std::move(layout), wake = std::move(wake)](const std::stop_token& stop) mutable {
            while (!layout.settled() && !stop.stop_requested()) {
              layout.step();
              {
                const std::scoped_lock lock(mutex_);
                news_ = News{layout.points(), layout.settled()};
              }
              if (wake) wake();
            }
          }) {}

std::optional<LayoutWorker::News> LayoutWorker::take_news() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(news_, std::nullopt);
}

void LayoutWorker::wait() {
  if (thread_.joinable()) thread_.join();
}

}  // namespace tessera
