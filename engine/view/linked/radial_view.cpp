#include <nlohmann/json.hpp>
#include <numbers>

#include "tessera/view/linked/network_view.hpp"

namespace tessera {
namespace {

class RadialView : public NetworkView {
 public:
  std::vector<std::string> command() const override { return {"view", "radial"}; }
  std::string state() const override { return nlohmann::json{{"camera", camera.stored()}}.dump(); }
  void restore(Workspace&, std::string_view state) override {
    camera = PlaneCamera::restored(nlohmann::json::parse(state).at("camera"));
  }

 private:
  void arrange(const Workspace& workspace) override {
    if (arranged_at_ == workspace.arrangement_revision()) return;
    arranged_at_ = workspace.arrangement_revision();
    const std::span<const NodeIndex> nodes = workspace.arrangement().nodes();
    homes_.assign(workspace.graph().node_slots(), kNowhere);
    for (std::size_t place = 0; place < nodes.size(); ++place) {
      const float angle = 2 * std::numbers::pi_v<float> * place / nodes.size();
      homes_[nodes[place]] = {std::sin(angle), -std::cos(angle)};
    }
  }
  std::string title() const override { return "Clockwise in the matrix's order"; }

  std::uint64_t arranged_at_ = 0;  // An arrangement revision.
};

}  // namespace

std::unique_ptr<LinkedView> make_radial_view() { return std::make_unique<RadialView>(); }

}  // namespace tessera
