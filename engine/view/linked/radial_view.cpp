#include <nlohmann/json.hpp>
#include <numbers>

#include "tessera/view/linked/network_view.hpp"
#include "tessera/view/linked/path_overlay.hpp"

namespace tessera {
namespace {

constexpr std::size_t kStopsAround = 30;

class RadialView : public NetworkView {
 public:
  std::vector<std::string> command() const override { return {"view", "radial"}; }
  std::string state() const override { return nlohmann::json{{"camera", camera.stored()}}.dump(); }
  void restore(Workspace&, std::string_view state) override {
    camera = PlaneCamera::restored(nlohmann::json::parse(state).at("camera"));
  }

 private:
  /// The path's nodes follow its first one, with room between them however crowded the circle is.
  void arrange(const Workspace& workspace) override {
    const std::vector<NodeIndex> path = settled_path(workspace);
    if (arranged_at_ == workspace.arrangement_revision() && path == path_) return;
    arranged_at_ = workspace.arrangement_revision();
    path_ = path;
    std::vector<bool> on_path(workspace.graph().node_slots());
    std::vector<NodeIndex> visited;
    for (const NodeIndex node : path) {
      if (!on_path[node]) visited.push_back(node);
      on_path[node] = true;
    }
    const std::span<const NodeIndex> nodes = workspace.arrangement().nodes();
    const double stride =
        std::max(1.0, static_cast<double>(nodes.size()) / std::max(kStopsAround, 2 * visited.size()));
    const double around =
        static_cast<double>(nodes.size()) + static_cast<double>(visited.size()) * (stride - 1);
    homes_.assign(on_path.size(), kNowhere);
    double passed = 0;
    const auto append = [&](NodeIndex node, double room) {
      const double angle = 2 * std::numbers::pi * (passed + (room - 1) / 2) / around;
      homes_[node] = {static_cast<float>(std::sin(angle)), static_cast<float>(-std::cos(angle))};
      passed += room;
    };
    for (const NodeIndex node : nodes) {
      if (!on_path[node]) append(node, 1);
      for (std::size_t index = 0; index < visited.size() && node == visited[0]; ++index)
        append(visited[index], stride);
    }
  }
  bool lines_up_path() const override { return true; }
  std::string title() const override {
    return path_.size() > 1 ? "Clockwise in the matrix's order, with the path drawn together"
                            : "Clockwise in the matrix's order";
  }

  std::uint64_t arranged_at_ = 0;  // An arrangement revision.
  std::vector<NodeIndex> path_;
};

}  // namespace

std::unique_ptr<LinkedView> make_radial_view() { return std::make_unique<RadialView>(); }

}  // namespace tessera
