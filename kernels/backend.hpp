#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

namespace tessera::kernels {

enum class Metric : std::uint8_t { Gower, Euclidean, Cosine, Pearson, Neighbors };
enum class Aggregate : std::uint8_t { Mean, Min, Max };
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

  /// "cpu" or "gl".
  virtual std::string name() const = 0;
  /// The instruction set or the device.
  virtual std::string device() const = 0;

  /// The bifocal warp: cells[p] becomes the cell coordinate under the centre of pixel p, p + 0.5.
  /// There are at least two knots; pixels beyond them take the nearest knot's cell.
  virtual void warp(std::span<const WarpKnot> knots, std::span<float> cells) = 0;
};

/// Throws std::runtime_error, saying what is missing, when the chosen back end is absent.
std::unique_ptr<Backend> make_backend(BackendChoice choice);

}  // namespace tessera::kernels
