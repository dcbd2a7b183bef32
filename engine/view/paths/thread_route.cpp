#include "tessera/view/paths/thread_route.hpp"

namespace tessera {
namespace {

ThreadLeg leg_through(std::uint32_t from, std::uint32_t to, Cell turn) {
  const std::int64_t start = 2 * std::int64_t{from} + 1;
  const std::int64_t end = 2 * std::int64_t{to} + 1;
  const bool level_first = turn.row == from;
  const auto point = [&](std::int64_t along, std::int64_t across) {
    return level_first ? GridPoint{along, across} : GridPoint{across, along};
  };
  if (std::abs(end - start) != 2) return {turn, {{start, start}, point(end, start), {end, end}}};
  const std::int64_t border = (start + end) / 2;
  return {turn, {{start, start}, point(border, start), point(border, end), {end, end}}};
}

}  // namespace

std::pair<ThreadRouter::Line, ThreadRouter::Stretch> ThreadRouter::stretch_between(GridPoint one,
                                                                                   GridPoint other) {
  if (one.y == other.y) return {{true, one.y}, std::minmax(one.x, other.x)};
  return {{false, one.x}, std::minmax(one.y, other.y)};
}

std::int64_t ThreadRouter::overlap(const ThreadLeg& leg) const {
  std::int64_t sum = 0;
  for (std::size_t index = 1; index < leg.points.size(); ++index) {
    const auto [line, own] = stretch_between(leg.points[index - 1], leg.points[index]);
    for (auto [other, end] = taken_.equal_range(line); other != end; ++other) {
      sum += std::max<std::int64_t>(
          0, std::min(own.second, other->second.second) - std::max(own.first, other->second.first));
    }
  }
  return sum;
}

ThreadLeg ThreadRouter::route(std::uint32_t from, std::uint32_t to, Cell preferred) {
  ThreadLeg leg = leg_through(from, to, preferred);
  if (ThreadLeg mirrored = leg_through(from, to, {preferred.column, preferred.row});
      overlap(mirrored) < overlap(leg))
    leg = std::move(mirrored);
  for (std::size_t index = 1; index < leg.points.size(); ++index)
    taken_.insert(stretch_between(leg.points[index - 1], leg.points[index]));
  return leg;
}

}  // namespace tessera
