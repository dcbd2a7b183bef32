#pragma once

#include <cstddef>

namespace tessera::kernels {

/// The matrix product with minimum for sum and sum for product: out[i][j] = min over k of left[i][k] +
/// right[k][j].
struct MinPlusProduct {
  /// This many floats may be read past the end of a row of `right`.
  static constexpr std::size_t kPadding = 32;

  std::size_t rows;
  std::size_t inner;
  std::size_t columns;
  const float* left;
  std::size_t left_stride;
  const float* right;
  std::size_t right_stride;
  float* out;
  std::size_t out_stride;
};

/// On the calling thread, with the widest instruction set there is.
void min_plus(const MinPlusProduct& product);

}  // namespace tessera::kernels
