#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "tessera/analysis/tile.hpp"

namespace tessera {

/// Computes exact tiles on a thread of its own, newest request first. It owns the features so as to guard
/// them: their one user may read them freely, and changes them only through this class.
class TileWorker {
 public:
  using Finished = std::vector<std::pair<TileKey, std::unique_ptr<Tile>>>;

  TileWorker(kernels::Backend& backend, std::function<void()> wake);
  ~TileWorker();

  const kernels::Features& features() const { return features_; }
  /// Abandons all work.
  void reset(kernels::Features features, kernels::Aggregate aggregate);
  /// Tiles that it touches and that have not been taken yet are computed again.
  void replace_item(std::size_t position, const kernels::Features& source, std::size_t source_position);

  /// Earlier requests that several calls in a row do not renew are dropped, as are those for `settled`.
  void request(std::span<const TileKey> wanted, std::span<const TileKey> settled);
  /// Rethrows a failure of the back end.
  Finished take_finished();
  /// Until all finished work has been taken.
  bool busy() const;
  double progress() const;
  void wait();

 private:
  struct Request {
    std::uint64_t call;
    bool disturbed = false;  // By an edit. It goes last, so that a long drag cannot starve the others.
  };
  void run();
  void compute(TileKey key, std::unique_lock<std::mutex>& lock);
  double pairs_in(TileKey key) const;

  kernels::Backend& backend_;
  std::function<void()> wake_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  kernels::Features features_;
  kernels::Aggregate aggregate_ = kernels::Aggregate::Mean;
  std::map<TileKey, Request> requests_;  // The running one included.
  std::optional<TileKey> running_;
  std::atomic<bool> cancelled_ = false;
  Finished finished_;
  std::exception_ptr failure_;
  std::uint64_t calls_ = 0;
  double pairs_done_ = 0;
  bool stopping_ = false;
  std::thread thread_;  // Started by the first request.
};

}  // namespace tessera
