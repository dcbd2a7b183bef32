#include "tessera/view/paths/thread_route.hpp"

#include <gtest/gtest.h>

#include <random>
#include <set>

namespace tessera {
namespace {

using Points = std::vector<GridPoint>;
/// A half-cell piece of a line, by the sum of its two ends.
using Piece = std::pair<std::int64_t, std::int64_t>;

std::vector<Piece> pieces_of(const Points& points) {
  std::vector<Piece> pieces;
  for (std::size_t index = 1; index < points.size(); ++index) {
    const GridPoint end = points[index];
    for (GridPoint at = points[index - 1]; at != end;) {
      const GridPoint next{at.x + std::clamp<std::int64_t>(end.x - at.x, -1, 1),
                           at.y + std::clamp<std::int64_t>(end.y - at.y, -1, 1)};
      pieces.emplace_back(at.x + next.x, at.y + next.y);
      at = next;
    }
  }
  return pieces;
}

TEST(ThreadRoute, TurnsOnceInTheEdgesCell) {
  EXPECT_EQ(ThreadRouter().route(1, 4, {1, 4}).points, (Points{{3, 3}, {9, 3}, {9, 9}}));
  EXPECT_EQ(ThreadRouter().route(4, 1, {4, 1}).points, (Points{{9, 9}, {3, 9}, {3, 3}}));
  EXPECT_EQ(ThreadRouter().route(4, 1, {1, 4}).points, (Points{{9, 9}, {9, 3}, {3, 3}}));
}

TEST(ThreadRoute, JoinsDiagonalNeighborsWithAnS) {
  EXPECT_EQ(ThreadRouter().route(2, 3, {2, 3}).points, (Points{{5, 5}, {6, 5}, {6, 7}, {7, 7}}));
}

TEST(ThreadRoute, ComesBackThroughTheOtherTriangle) {
  ThreadRouter router;
  EXPECT_EQ(router.route(1, 6, {1, 6}).turn, (Cell{1, 6}));
  EXPECT_EQ(router.route(6, 3, {3, 6}).turn, (Cell{6, 3}));
  EXPECT_EQ(router.route(3, 9, {3, 9}).turn, (Cell{3, 9}));
}

TEST(ThreadRoute, IsManhattanAndNeverOverlapsMoreThanItsMirrorImage) {
  std::mt19937 random(7);
  for (int walk = 0; walk < 50; ++walk) {
    ThreadRouter router;
    std::multiset<Piece> drawn;
    const auto overlap = [&](const Points& points) {
      std::size_t sum = 0;
      for (const Piece& piece : pieces_of(points)) sum += drawn.count(piece);
      return sum;
    };
    for (std::uint32_t hop = 0, from = 0; hop < 12; ++hop) {
      const std::uint32_t to = (from + 1 + random() % 9) % 10;
      const Points points = router.route(from, to, {from, to}).points;
      Points mirrored;
      for (const GridPoint point : points) mirrored.push_back({point.y, point.x});
      EXPECT_EQ(points.front(), (GridPoint{2 * from + 1, 2 * from + 1}));
      EXPECT_EQ(points.back(), (GridPoint{2 * to + 1, 2 * to + 1}));
      EXPECT_EQ(pieces_of(points).size(), 4 * (std::max(from, to) - std::min(from, to)));
      EXPECT_LE(overlap(points), overlap(mirrored));
      for (const Piece& piece : pieces_of(points)) drawn.insert(piece);
      from = to;
    }
  }
}

}  // namespace
}  // namespace tessera
