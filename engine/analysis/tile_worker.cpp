#include "tessera/analysis/tile_worker.hpp"

#include <utility>

namespace tessera {
namespace {

constexpr std::uint64_t kCallsKept = 4;

}  // namespace

TileWorker::TileWorker(kernels::Backend& backend, std::function<void()> wake)
    : backend_(backend), wake_(std::move(wake)) {}

TileWorker::~TileWorker() {
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
    cancelled_ = true;
  }
  changed_.notify_all();
  if (thread_.joinable()) thread_.join();
}

void TileWorker::reset(kernels::Features features, kernels::Aggregate aggregate) {
  const std::scoped_lock lock(mutex_);
  features_ = std::move(features);
  aggregate_ = aggregate;
  requests_.clear();
  finished_.clear();
  pairs_done_ = 0;
  cancelled_ = true;
}

void TileWorker::replace_item(std::size_t position, const kernels::Features& source,
                              std::size_t source_position) {
  const std::scoped_lock lock(mutex_);
  features_.copy_item(position, source, source_position);
  if (running_ && running_->touches(position)) cancelled_ = true;
  std::erase_if(finished_, [&](const auto& entry) {
    if (entry.first.touches(position)) requests_[entry.first] = {calls_};
    return entry.first.touches(position);
  });
  for (auto& [key, request] : requests_) request.disturbed = key.touches(position);
  if (!requests_.empty()) changed_.notify_all();
}

void TileWorker::request(std::span<const TileKey> wanted, std::span<const TileKey> settled) {
  const std::scoped_lock lock(mutex_);
  ++calls_;
  if (requests_.empty() && finished_.empty()) pairs_done_ = 0;
  for (const TileKey& key : wanted) requests_[key].call = calls_;
  for (const TileKey& key : settled) requests_.erase(key);
  for (const auto& [key, tile] : finished_) requests_.erase(key);
  std::erase_if(requests_, [&](const auto& entry) { return entry.second.call + kCallsKept <= calls_; });
  if (running_ && !requests_.contains(*running_)) cancelled_ = true;
  if (requests_.empty()) return;
  if (!thread_.joinable()) thread_ = std::thread([this] { run(); });
  changed_.notify_all();
}

TileWorker::Finished TileWorker::take_finished() {
  const std::scoped_lock lock(mutex_);
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  return std::exchange(finished_, {});
}

bool TileWorker::busy() const {
  const std::scoped_lock lock(mutex_);
  return !requests_.empty() || !finished_.empty();
}

double TileWorker::pairs_in(TileKey key) const {
  return static_cast<double>(key.rows.items(features_).count * key.columns.items(features_).count);
}

double TileWorker::progress() const {
  const std::scoped_lock lock(mutex_);
  double pairs = pairs_done_;
  for (const auto& [key, request] : requests_) pairs += pairs_in(key);
  return requests_.empty() ? 1 : pairs_done_ / pairs;
}

void TileWorker::wait() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return requests_.empty(); });
}

void TileWorker::run() {
  std::unique_lock lock(mutex_);
  while (true) {
    changed_.wait(lock, [&] { return stopping_ || !requests_.empty(); });
    if (stopping_) return;
    const auto urgency = [](const auto& entry) {
      return std::pair(entry.second.call, !entry.second.disturbed);
    };
    try {
      compute(std::ranges::max_element(requests_, {}, urgency)->first, lock);
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      failure_ = std::current_exception();
      requests_.clear();
    }
    running_.reset();
    if (requests_.empty()) changed_.notify_all();
    if (!wake_ || stopping_ || (finished_.empty() && !failure_)) continue;
    lock.unlock();
    wake_();
    lock.lock();
  }
}

/// Works on a copy of the tile's items, so that edits need not wait.
void TileWorker::compute(TileKey key, std::unique_lock<std::mutex>& lock) {
  running_ = key;
  cancelled_ = false;
  const auto copy = [&](TileSide side) {
    return features_.slice(side.first_position(), side.items(features_).count);
  };
  const bool diagonal = key.rows == key.columns;
  const kernels::Features rows = copy(key.rows);
  const kernels::Features columns = diagonal ? kernels::Features() : copy(key.columns);
  const kernels::BinRequest request{all_of(rows), all_of(diagonal ? rows : columns), key.rows.level,
                                    key.columns.level, aggregate_};
  lock.unlock();
  auto tile = std::make_unique<Tile>(true);
  backend_.aggregate(request, tile->grid(), &cancelled_);
  lock.lock();
  if (cancelled_) return;
  requests_.erase(key);
  pairs_done_ += pairs_in(key);
  finished_.emplace_back(key, std::move(tile));
}

}  // namespace tessera
