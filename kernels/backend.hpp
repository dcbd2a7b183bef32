#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "tessera/kernels/bins.hpp"

namespace tessera::kernels {

enum class BackendChoice : std::uint8_t { Auto, Cpu, Gl, Cuda };

/// A corner of a piecewise linear axis. Along an axis both fields ascend.
struct WarpKnot {
  double pixel = 0;
  double cell = 0;
  bool operator==(const WarpKnot&) const = default;
};

/// The arithmetic that Tessera can run on a CPU or a GPU. Safe to call from several threads.
class Backend {
 public:
  virtual ~Backend() = default;

  /// "cpu", "gl" or "cuda".
  virtual std::string name() const = 0;
  /// The instruction set or the device.
  virtual std::string device() const = 0;

  /// The bifocal warp: cells[p] becomes the cell coordinate under the centre of pixel p, p + 0.5.
  /// There are at least two knots; pixels beyond them take the nearest knot's cell.
  virtual void warp(std::span<const WarpKnot> knots, std::span<float> cells) = 0;

  /// Compares and reduces in one pass, without storing the pairs. Soon after `cancelled` turns true it
  /// returns and leaves the grid unfinished.
  void aggregate(const BinRequest& request, const BinGrid& grid,
                 const std::atomic<bool>* cancelled = nullptr) {
    if (request.rows.count > 0 && request.columns.count > 0) compute_bins(request, grid, cancelled);
  }
  /// The similarity of every row to every column, row by row; NaN is unknown.
  void similarity(Items rows, Items columns, std::span<float> values) {
    aggregate({rows, columns}, {values.data(), nullptr, columns.count});
  }

 private:
  /// There is at least one pair.
  virtual void compute_bins(const BinRequest& request, const BinGrid& grid,
                            const std::atomic<bool>* cancelled) = 0;
};

/// Throws std::runtime_error, saying what is missing, when the chosen back end is absent.
std::unique_ptr<Backend> make_backend(BackendChoice choice);

}  // namespace tessera::kernels
