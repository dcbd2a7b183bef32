#pragma once

#include <cstdint>
#include <vector>

#include "tessera/graph/progress.hpp"
#include "tessera/kernels/min_plus.hpp"

namespace tessera {

class SquareMatrix {
 public:
  explicit SquareMatrix(std::size_t size)
      : size_(size), values_(size * stride() + kernels::MinPlusProduct::kPadding) {}

  std::size_t size() const { return size_; }
  /// An odd number of cache lines, so that a column is spread over the cache's sets.
  std::size_t stride() const { return ((size_ + 15) / 16 | 1) * 16; }
  float* operator[](std::size_t row) { return values_.data() + row * stride(); }
  const float* operator[](std::size_t row) const { return values_.data() + row * stride(); }

 private:
  std::size_t size_;
  std::vector<float> values_;
};

/// A binary tree over leaves that are laid out so that each branch covers consecutive ones.
struct Dendrogram {
  /// The leaves [first, end), which part at `middle`. A single leaf has middle == end and no children.
  struct Branch {
    std::uint32_t first = 0;
    std::uint32_t middle = 0;
    std::uint32_t end = 0;
    std::uint32_t left = 0;
    std::uint32_t right = 0;
    float height = 0;
    std::uint32_t size() const { return end - first; }
  };
  std::vector<Branch> branches;       // Children before parents; the root is last.
  std::vector<std::uint32_t> leaves;  // The item at each leaf.
};

/// Items in a row, with the height at which each joins the next: a dendrogram as it is drawn.
struct LeafOrder {
  std::vector<std::uint32_t> items;
  std::vector<float> joins;  // One fewer.
};

/// Average linkage over symmetric distances, which it overwrites. There is at least one item.
Dendrogram average_linkage(SquareMatrix& distances, Progress& progress);

/// Flips branches so that the distances between neighbouring leaves have the least sum (Bar-Joseph, Gifford
/// and Jaakkola, 2001). `distances` are between the tree's leaves, in its layout.
LeafOrder optimal_leaf_order(const Dendrogram& tree, const SquareMatrix& distances, Progress& progress);

}  // namespace tessera
