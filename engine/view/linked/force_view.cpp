#include <nlohmann/json.hpp>

#include "tessera/analysis/layout_worker.hpp"
#include "tessera/graph/errors.hpp"
#include "tessera/view/linked/network_view.hpp"

namespace tessera {
namespace {

using Json = nlohmann::json;

/// Never so small that a few nodes would be flung to the corners.
Rect extent_of(std::span<const LayoutPoint> points) {
  constexpr float kLeastSide = 1;
  Vec2 low{points[0].x, points[0].y};
  Vec2 high = low;
  for (const LayoutPoint point : points) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  const Rect tight = Rect::between(low, high);
  return tight.inset(std::min(0.F, tight.w - kLeastSide) / 2, std::min(0.F, tight.h - kLeastSide) / 2);
}

float stored_coordinate(const Json& value) {
  if (!(std::abs(value.get<double>()) < 1e7)) throw InputError("the layout has a place out of range");
  return value.get<float>();
}

class ForceView : public NetworkView {
 public:
  std::vector<std::string> command() const override { return {"view", "node-link"}; }

  std::string state() const override {
    Json state{{"camera", camera.stored()}};
    // An unfinished layout is made again, and comes out the same.
    if (homes_.empty() || (worker_ && from_nothing_)) return state.dump();
    state["extent"] = {extent_.x, extent_.y, extent_.w, extent_.h};
    Json& places = state["places"] = Json::array();
    for (const Vec2 home : homes_) places.push_back(is_somewhere(home) ? Json{home.x, home.y} : Json());
    return state.dump();
  }

  void restore(Workspace& workspace, std::string_view text) override {
    const Json state = Json::parse(text);
    camera = PlaneCamera::restored(state.at("camera"));
    if (!state.contains("places")) return;
    std::vector<Vec2> homes;
    for (const Json& place : state["places"])
      homes.push_back(place.is_null() ? kNowhere
                                      : Vec2{stored_coordinate(place.at(0)), stored_coordinate(place.at(1))});
    const Json& extent = state.at("extent");
    extent_ = {stored_coordinate(extent.at(0)), stored_coordinate(extent.at(1)),
               std::max(0.1F, stored_coordinate(extent.at(2))),
               std::max(0.1F, stored_coordinate(extent.at(3)))};
    worker_.reset();
    homes_ = std::move(homes);
    note_structure(workspace);
    revisions_ = {};
  }

  void settle(Workspace& workspace) override {
    for (arrange(workspace); worker_; arrange(workspace)) worker_->wait();
    NetworkView::settle(workspace);
  }

  bool takes_new_nodes() const override { return true; }
  void place_new_node(NodeIndex node, Vec2 point) override {
    homes_.resize(std::max<std::size_t>(homes_.size(), node + 1), kNowhere);
    homes_[node] = home_at(point);
    skip_glide(node);
  }

 private:
  std::string title() const override { return worker_ && from_nothing_ ? "Settling…" : "Force layout"; }

  /// Edits that come while the layout runs wait for its end, so that its result does not depend on timing.
  void arrange(const Workspace& workspace) override {
    homes_.resize(workspace.graph().node_slots(), kNowhere);
    if (worker_) take_progress();
    const std::pair revisions{workspace.arrangement_revision(), workspace.graph().structure_revision()};
    if (worker_ || revisions == revisions_) return;
    revisions_ = revisions;
    const std::size_t former_count = nodes_.size();
    const std::vector<std::size_t> former_degrees = degrees_;
    note_structure(workspace);
    if (!nodes_.empty()) start(workspace, former_count, former_degrees);
  }

  void take_progress() {
    const std::optional<LayoutWorker::News> news = worker_->take_news();
    if (!news) return;
    if (from_nothing_) extent_ = extent_of(news->points);
    for (std::size_t index = 0; index < nodes_.size(); ++index) {
      Vec2& home = homes_[nodes_[index]];
      // After an edit the picture holds still, so a node that moves must stay within it.
      const LayoutPoint point = news->points[index];
      if (home != Vec2{point.x, point.y}) home = Rect{point.x, point.y, 0, 0}.kept_inside(extent_).corner();
    }
    if (news->settled) worker_.reset();
  }

  void note_structure(const Workspace& workspace) {
    nodes_ = workspace.graph().nodes();
    std::erase_if(nodes_, [&](NodeIndex node) { return !workspace.arrangement().shows(node); });
    degrees_.resize(workspace.graph().node_slots());
    for (const NodeIndex node : nodes_) degrees_[node] = workspace.graph().degree(node);
  }

  /// After a small change, only the nodes whose edges changed move, and the picture stays familiar.
  void start(const Workspace& workspace, std::size_t former_count,
             std::span<const std::size_t> former_degrees) {
    constexpr std::size_t kFewNodes = 20;
    const std::size_t homeless =
        std::ranges::count_if(nodes_, [&](NodeIndex node) { return !is_somewhere(homes_[node]); });
    const auto [fewer, more] = std::minmax({former_count, nodes_.size()});
    from_nothing_ = homeless == nodes_.size() || std::max(homeless, more - fewer) > more / 3 + kFewNodes;
    std::vector<LayoutPoint> points;
    std::vector<std::uint32_t> loose;
    for (std::uint32_t index = 0; !from_nothing_ && index < nodes_.size(); ++index) {
      const NodeIndex node = nodes_[index];
      const std::size_t former_degree = node < former_degrees.size() ? former_degrees[node] : 0;
      if (!is_somewhere(homes_[node])) homes_[node] = spare_place(node);
      if (degrees_[node] > 0 && degrees_[node] != former_degree) loose.push_back(index);
      points.push_back({homes_[node].x, homes_[node].y});
    }
    if (!from_nothing_ && loose.empty()) return;
    ForceLayout layout(workspace.graph(), nodes_);
    if (!from_nothing_) layout.resume_from(std::move(points), std::move(loose));
    worker_ = std::make_unique<LayoutWorker>(std::move(layout), workspace.wake());
  }

  /// On the border of the picture, where there is most room.
  Vec2 spare_place(NodeIndex node) const {
    const Vec2 direction{std::cos(node * 2.4F), std::sin(node * 2.4F)};
    const Vec2 outward = direction * (0.5F / std::max(std::abs(direction.x), std::abs(direction.y)));
    return extent_.center() + Vec2{outward.x * extent_.w, outward.y * extent_.h};
  }

  std::unique_ptr<LayoutWorker> worker_;
  bool from_nothing_ = true;
  // What the last layout was made for.
  std::pair<std::uint64_t, std::uint64_t> revisions_;  // Of the arrangement and the structure.
  std::vector<NodeIndex> nodes_;
  std::vector<std::size_t> degrees_;  // By node slot.
};

}  // namespace

std::unique_ptr<LinkedView> make_force_view() { return std::make_unique<ForceView>(); }

}  // namespace tessera
