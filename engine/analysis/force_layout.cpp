#include "tessera/analysis/force_layout.hpp"

#include <algorithm>
#include <numeric>

#include "tessera/analysis/parallel.hpp"
#include "tessera/analysis/simple_graph.hpp"

namespace tessera {
namespace {

constexpr int kSteps = 160;
constexpr int kResumedSteps = 50;
constexpr float kRepulsion = 0.12F;
constexpr float kAttraction = 1.5F;
constexpr float kGravity = 0.008F;
constexpr float kMomentum = 0.7F;
constexpr float kGoldenAngle = 2.39996F;

/// Bodies in a k-d tree, stored depth first, so that a walk needs no stack.
class BodyTree {
 public:
  explicit BodyTree(std::span<const LayoutPoint> points) : bodies_(points.begin(), points.end()) {
    build(0, bodies_.size());
  }

  /// The sum of pushes of strength 1/distance from all bodies.
  LayoutPoint push_on(LayoutPoint point) const {
    LayoutPoint sum;
    const auto add = [&](LayoutPoint from, float mass) {
      const float x = point.x - from.x;
      const float y = point.y - from.y;
      const float strength = mass / (x * x + y * y + 1e-3F);
      sum.x += x * strength;
      sum.y += y * strength;
    };
    for (std::size_t index = 0; index < boxes_.size();) {
      const Box& box = boxes_[index];
      const float x = point.x - box.center.x;
      const float y = point.y - box.center.y;
      if (x * x + y * y > box.width_squared) {
        add(box.center, static_cast<float>(box.end - box.first));
        index = box.next;
        continue;
      }
      for (std::uint32_t body = box.first; box.next == index + 1 && body < box.end; ++body)
        add(bodies_[body], 1);
      ++index;
    }
    return sum;
  }

 private:
  struct Box {
    LayoutPoint center;
    float width_squared;
    std::uint32_t first;
    std::uint32_t end;
    std::uint32_t next;  // The box after this one's descendants.
  };

  void build(std::uint32_t first, std::uint32_t end) {
    constexpr std::uint32_t kLeafBodies = 8;
    LayoutPoint low = bodies_[first];
    LayoutPoint high = low;
    LayoutPoint center;
    for (std::uint32_t body = first; body < end; ++body) {
      const LayoutPoint at = bodies_[body];
      low = {std::min(low.x, at.x), std::min(low.y, at.y)};
      high = {std::max(high.x, at.x), std::max(high.y, at.y)};
      center = {center.x + at.x, center.y + at.y};
    }
    const float width = std::max(high.x - low.x, high.y - low.y);
    const std::size_t own = boxes_.size();
    boxes_.push_back({{center.x / (end - first), center.y / (end - first)}, width * width, first, end, 0});
    if (end - first > kLeafBodies) {
      const std::uint32_t middle = (first + end) / 2;
      const auto side = high.x - low.x == width ? &LayoutPoint::x : &LayoutPoint::y;
      std::nth_element(
          bodies_.begin() + first, bodies_.begin() + middle, bodies_.begin() + end,
          [side](const LayoutPoint& one, const LayoutPoint& other) { return one.*side < other.*side; });
      build(first, middle);
      build(middle, end);
    }
    boxes_[own].next = boxes_.size();
  }

  std::vector<LayoutPoint> bodies_;
  std::vector<Box> boxes_;
};

void subtract_mean(std::vector<float>& values) {
  const auto mean = static_cast<float>(std::accumulate(values.begin(), values.end(), 0.0) / values.size());
  for (float& value : values) value -= mean;
}

float inner(const std::vector<float>& one, const std::vector<float>& other) {
  return static_cast<float>(std::inner_product(one.begin(), one.end(), other.begin(), 0.0));
}

/// The unit vector along which `columns` spread most, at right angles to `avoided`. By power iteration.
std::vector<float> main_direction(const std::vector<std::vector<float>>& columns,
                                  const std::vector<float>& avoided) {
  std::vector<float> direction(columns[0].size());
  for (std::size_t node = 0; node < direction.size(); ++node)
    direction[node] = std::sin(node * kGoldenAngle + avoided.size());
  for (int round = 0; round < 16; ++round) {
    std::vector<float> next(direction.size());
    for (const std::vector<float>& column : columns) {
      const float weight = inner(column, direction);
      for (std::size_t node = 0; node < next.size(); ++node) next[node] += weight * column[node];
    }
    const float overlap = avoided.empty() ? 0 : inner(next, avoided);
    for (std::size_t node = 0; node < avoided.size(); ++node) next[node] -= overlap * avoided[node];
    const float norm = std::sqrt(inner(next, next));
    if (!(norm > 1e-6F)) break;
    for (std::size_t node = 0; node < next.size(); ++node) direction[node] = next[node] / norm;
  }
  return direction;
}

}  // namespace

ForceLayout::ForceLayout(const Graph& graph, std::span<const NodeIndex> nodes)
    : loose_(identity_order(nodes.size())), steps_(nodes.empty() ? 0 : kSteps), steps_left_(steps_) {
  std::vector<std::uint32_t> local(graph.node_slots(), kNoIndex);
  for (std::uint32_t index = 0; index < nodes.size(); ++index) local[nodes[index]] = index;
  for (const NodeIndex node : nodes) {
    for (const Link& link : graph.links(node)) {
      if (link.neighbor != node && local[link.neighbor] != kNoIndex)
        neighbors_.push_back(local[link.neighbor]);
    }
    starts_.push_back(neighbors_.size());
  }
}

void ForceLayout::resume_from(std::vector<LayoutPoint> points, std::vector<std::uint32_t> loose) {
  points_ = std::move(points);
  loose_ = std::move(loose);
  steps_ = steps_left_ = std::min(steps_, kResumedSteps);
}

std::vector<float> ForceLayout::hops_from(std::uint32_t origin) const {
  std::vector<float> hops(starts_.size() - 1, -1);
  std::vector<std::uint32_t> queue{origin};
  hops[origin] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const std::uint32_t neighbor : neighbors(queue[next])) {
      if (hops[neighbor] >= 0) continue;
      hops[neighbor] = hops[queue[next]] + 1;
      queue.push_back(neighbor);
    }
  }
  std::replace(hops.begin(), hops.end(), -1.F, hops[queue.back()] / 2 + 1);
  return hops;
}

/// The main components of the distances to a few spread-out nodes untangle meshes, which springs alone
/// cannot.
void ForceLayout::start_from_hop_distances() {
  const std::size_t count = starts_.size() - 1;
  const std::size_t pivots = std::min<std::size_t>(count, 24);
  std::vector<std::vector<float>> columns;
  for (std::size_t pivot = 0; pivot < pivots; ++pivot) {
    subtract_mean(columns.emplace_back(hops_from(pivot * count / pivots)));
  }
  const std::vector<float> across = main_direction(columns, {});
  const std::vector<float> down = main_direction(columns, across);
  const float spread = 0.4F * count;  // Unit vectors become a cloud of about one node to a unit square.
  for (std::size_t node = 0; node < count; ++node) {
    const float angle = node * kGoldenAngle;
    points_.push_back(
        {across[node] * spread + 0.4F * std::cos(angle), down[node] * spread + 0.4F * std::sin(angle)});
  }
}

void ForceLayout::find_largest_component() {
  const Partition parts = components({starts_, neighbors_});
  for (const std::uint32_t part : parts.part_of) in_largest_.push_back(part == 0);
}

/// The pull that holds the other components just outside the largest, however tightly that is knit.
float ForceLayout::stray_gravity() const {
  double squares = 0;
  for (std::size_t node = 0; node < points_.size(); ++node)
    squares += in_largest_[node] ? points_[node].x * points_[node].x + points_[node].y * points_[node].y : 0;
  const auto members = static_cast<double>(std::ranges::count(in_largest_, true));
  return std::clamp(static_cast<float>(kRepulsion * members * members / (4 * squares + 1)), kGravity, 2.F);
}

void ForceLayout::step() {
  if (settled()) return;
  if (points_.empty()) start_from_hop_distances();
  if (in_largest_.empty()) find_largest_component();
  velocities_.resize(points_.size());
  const float heat = static_cast<float>(steps_left_--) / steps_;
  const float longest_move = (0.001F + heat * heat * 0.08F) * std::sqrt(static_cast<float>(points_.size()));
  const float gravity_on_strays = stray_gravity();
  // Springs of no length would press the triangles of a small graph flat.
  const float rest_length = 0.6F * std::min(1.F, 30.F / static_cast<float>(points_.size()));
  const BodyTree tree(points_);
  parallel_ranges(loose_.size(), 512, [&](std::size_t first, std::size_t end) {
    for (const std::uint32_t node : std::span(loose_).subspan(first, end - first)) {
      const LayoutPoint at = points_[node];
      const LayoutPoint push = tree.push_on(at);
      const float gravity = in_largest_[node] ? kGravity : gravity_on_strays;
      LayoutPoint force{push.x * kRepulsion - at.x * gravity, push.y * kRepulsion - at.y * gravity};
      // Dividing by the springs' stiffness keeps hubs from overshooting.
      float stiffness = 1 + gravity;
      for (const std::uint32_t neighbor : neighbors(node)) {
        const LayoutPoint along{points_[neighbor].x - at.x, points_[neighbor].y - at.y};
        // A long spring pulls little harder than a short one, which lets communities come apart.
        const float length = std::sqrt(along.x * along.x + along.y * along.y);
        const float weight =
            kAttraction /
            std::sqrt(std::min(neighbors(node).size(), neighbors(neighbor).size()) * (1 + length));
        const float pull = weight * (length - rest_length) / (length + 1e-3F);
        force.x += along.x * pull;
        force.y += along.y * pull;
        stiffness += weight;
      }
      LayoutPoint& velocity = velocities_[node];
      velocity = {velocity.x * kMomentum + force.x / stiffness, velocity.y * kMomentum + force.y / stiffness};
      const float share = std::min(1.F, longest_move / (std::hypot(velocity.x, velocity.y) + 1e-9F));
      velocity = {velocity.x * share, velocity.y * share};
    }
  });
  for (const std::uint32_t node : loose_)
    points_[node] = {points_[node].x + velocities_[node].x, points_[node].y + velocities_[node].y};
}

}  // namespace tessera
