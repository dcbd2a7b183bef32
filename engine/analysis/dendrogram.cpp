#include "tessera/analysis/dendrogram.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "tessera/analysis/parallel.hpp"
#include "tessera/analysis/simple_graph.hpp"

namespace tessera {
namespace {

using Branch = Dendrogram::Branch;
constexpr float kFar = std::numeric_limits<float>::infinity();

/// Until now a branch's `end` held its size.
void lay_out(Dendrogram& tree) {
  for (std::size_t index = tree.branches.size(); index-- > 0;) {
    Branch& branch = tree.branches[index];
    branch.end += branch.first;
    branch.middle = branch.end;
    if (branch.size() == 1) {
      tree.leaves[branch.first] = index;
      continue;
    }
    branch.middle = branch.first + tree.branches[branch.left].end;
    tree.branches[branch.left].first = branch.first;
    tree.branches[branch.right].first = branch.middle;
  }
}

struct Leaves {
  std::uint32_t first;
  std::uint32_t end;
  std::size_t size() const { return end - first; }
};

/// Where a path through the branch can end, given that it starts at `leaf`.
Leaves opposite(const Branch& branch, std::uint32_t leaf) {
  if (branch.size() == 1) return {leaf, leaf + 1};
  return leaf < branch.middle ? Leaves{branch.middle, branch.end} : Leaves{branch.first, branch.middle};
}

std::array<Leaves, 2> halves(const Branch& branch) {
  return {{{branch.first, branch.middle}, {branch.middle, branch.end}}};
}

/// paths[a][b] is the shortest path from leaf a to leaf b through all of the lowest branch that has both.
class LeafPaths {
 public:
  LeafPaths(const Dendrogram& tree, const SquareMatrix& distances)
      : tree_(tree), distances_(distances), paths_(distances.size()) {}

  void solve(const Branch& branch, Progress& progress) {
    constexpr std::size_t kRowsAtOnce = 64;
    const Branch& left = tree_.branches[branch.left];
    for (const Leaves& half : halves(left)) {
      parallel_ranges(half.size(), kRowsAtOnce, [&](std::size_t first, std::size_t end) {
        progress.report(progress.fraction());
        solve_from(half.first + first, end - first, left, tree_.branches[branch.right]);
      });
    }
  }

  LeafOrder trace() const {
    struct Walk {
      const Branch* branch;
      std::uint32_t from;
      std::uint32_t to;
      float join;  // With the leaf before.
    };
    const Branch& root = tree_.branches.back();
    const auto [start, finish] =
        cheapest(halves(root)[0], halves(root)[1], [&](auto one, auto other) { return paths_[one][other]; });
    LeafOrder order;
    for (std::vector<Walk> stack{{&root, start, finish, 0}}; !stack.empty();) {
      const Walk walk = stack.back();
      stack.pop_back();
      if (walk.branch->size() == 1) {
        if (!order.items.empty()) order.joins.push_back(walk.join);
        order.items.push_back(tree_.leaves[walk.from]);
        continue;
      }
      const Branch* near = &tree_.branches[walk.branch->left];
      const Branch* far = &tree_.branches[walk.branch->right];
      if (walk.from >= walk.branch->middle) std::swap(near, far);
      const auto [exit, entry] =
          cheapest(opposite(*near, walk.from), opposite(*far, walk.to), [&](auto one, auto other) {
            return paths_[walk.from][one] + distances_[one][other] + paths_[walk.to][other];
          });
      stack.push_back({far, entry, walk.to, walk.branch->height});
      stack.push_back({near, walk.from, exit, walk.join});
    }
    return order;
  }

 private:
  /// For `count` starts in one half of `left`: first the cheapest way to each leaf of `right`, then through
  /// it.
  void solve_from(std::uint32_t first, std::size_t count, const Branch& left, const Branch& right) {
    const std::size_t stride = paths_.stride();
    const Leaves exits = opposite(left, first);
    std::vector<float> entering(count * right.size());
    kernels::min_plus({count, exits.size(), right.size(), paths_[first] + exits.first, stride,
                       distances_[exits.first] + right.first, stride, entering.data(), right.size()});
    for (const Leaves& ends : halves(right)) {
      if (ends.size() == 0) continue;
      const Leaves entries = opposite(right, ends.first);
      kernels::min_plus({count, entries.size(), ends.size(), &entering[entries.first - right.first],
                         right.size(), paths_[entries.first] + ends.first, stride, paths_[first] + ends.first,
                         stride});
    }
    for (std::uint32_t end = right.first; end < right.end; ++end) {
      for (std::size_t start = first; start < first + count; ++start) paths_[end][start] = paths_[start][end];
    }
  }

  template <typename Cost>
  static std::pair<std::uint32_t, std::uint32_t> cheapest(Leaves ones, Leaves others, Cost cost_of) {
    std::pair best{ones.first, others.first};
    float least = kFar;
    for (std::uint32_t one = ones.first; one < ones.end; ++one) {
      for (std::uint32_t other = others.first; other < others.end; ++other) {
        if (const float cost = cost_of(one, other); cost < least) {
          least = cost;
          best = {one, other};
        }
      }
    }
    return best;
  }

  const Dendrogram& tree_;
  const SquareMatrix& distances_;
  SquareMatrix paths_;
};

}  // namespace

// Follows a chain of nearest neighbours until two are each other's, and merges those.
Dendrogram average_linkage(SquareMatrix& distances, Progress& progress) {
  const std::size_t count = distances.size();
  Dendrogram tree{std::vector<Branch>(count, {.end = 1}), std::vector<std::uint32_t>(count)};
  std::vector<std::uint32_t> active = identity_order(count);  // The rows that stand for clusters.
  std::vector<std::uint32_t> branch_of = active;
  for (const std::uint32_t row : active) distances[row][row] = kFar;
  std::vector<std::uint32_t> chain;
  while (active.size() > 1) {
    if (chain.empty()) chain.push_back(active.front());
    const std::uint32_t tip = chain.back();
    const std::uint32_t previous = chain[chain.size() - std::min<std::size_t>(chain.size(), 2)];
    float* from_tip = distances[tip];
    std::uint32_t nearest = previous;  // Wins ties, so that the chain cannot circle.
    float least = from_tip[nearest];
    for (const std::uint32_t row : active) {
      if (from_tip[row] < least) least = from_tip[nearest = row];
    }
    if (nearest != previous) {
      chain.push_back(nearest);
      continue;
    }
    progress.report(progress.fraction());
    chain.resize(chain.size() - 2);
    std::erase(active, previous);
    const std::uint32_t size = tree.branches[branch_of[tip]].end + tree.branches[branch_of[previous]].end;
    const float share = static_cast<float>(tree.branches[branch_of[previous]].end) / static_cast<float>(size);
    const float* from_previous = distances[previous];
    for (const std::uint32_t row : active) {
      // In this form rounding cannot bring the mean below both distances, which the chain relies on.
      if (row != tip) distances[row][tip] = from_tip[row] += share * (from_previous[row] - from_tip[row]);
    }
    tree.branches.push_back(
        {.end = size, .left = branch_of[previous], .right = branch_of[tip], .height = least});
    branch_of[tip] = tree.branches.size() - 1;
  }
  lay_out(tree);
  return tree;
}

LeafOrder optimal_leaf_order(const Dendrogram& tree, const SquareMatrix& distances, Progress& progress) {
  if (tree.leaves.size() == 1) return {tree.leaves};
  LeafPaths paths(tree, distances);
  for (const Branch& branch : tree.branches) {
    if (branch.size() > 1) paths.solve(branch, progress);
  }
  return paths.trace();
}

}  // namespace tessera
