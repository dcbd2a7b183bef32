#include "tessera/view/state/live_similarity.hpp"

#include <utility>

namespace tessera {
namespace {

/// Past this many edits in one frame, starting afresh is quicker than patching.
constexpr int kMostPatchedEdits = 24;

}  // namespace

LiveSimilarity::LiveSimilarity(const Document& document, kernels::Backend& backend,
                               std::function<void()> wake)
    : document_(document),
      backend_(backend),
      wake_(std::move(wake)),
      settings_(default_similarity(document.graph())),
      current_(document.graph(), backend, wake_) {}

SimilaritySettings LiveSimilarity::usable_settings() const {
  const Graph& graph = document_.graph();
  SimilaritySettings usable = settings_;
  std::erase_if(usable.attributes, [&](const SimilarityAttribute& attribute) {
    const auto column = graph.find_column(ObjectKind::Node, attribute.name);
    return !column || graph.node_columns()[*column].type() == ColumnType::Text;
  });
  return usable;
}

void LiveSimilarity::configure(SimilaritySettings settings) {
  check_similarity(document_.graph(), settings);
  if (settings == settings_) return;
  settings_ = std::move(settings);
  order_changed();
}

void LiveSimilarity::set_aggregate(Aggregate aggregate) {
  if (std::exchange(aggregate_, aggregate) != aggregate) order_changed();
}

void LiveSimilarity::follow_cheaply(const std::function<void()>& update) {
  current_stale_ = current_stale_ || ++edits_since_update_ > kMostPatchedEdits;
  if (!current_stale_) update();
}

void LiveSimilarity::follow_value(const SetValue& set) {
  scales_unchecked_ = true;
  sketching_ = sketching_ || (document_.previewing() && edits_since_update_ >= kMostPatchedEdits);
  if (!sketching_) return follow_cheaply([&] { current_.value_changed(set.object, set.column); });
  // While nobody looks, the list must not grow without end.
  current_stale_ = current_stale_ || unsketched_.size() > 4 * document_.graph().node_slots();
  if (!current_stale_) unsketched_.push_back(set.object);
}

void LiveSimilarity::follow(const Edit& edit, const Edit& inverse) {
  const auto follow_link = [&](const Edge& edge) {
    if (settings_.metric != Metric::Neighbors) return;
    follow_cheaply([&] { current_.link_changed(edge.source, edge.target); });
  };
  const Overloaded react{[&](const SetValue& set) {
                           if (set.kind == ObjectKind::Node) follow_value(set);
                         },
                         [&](const InsertEdge& inserted) { follow_link(inserted.edge); },
                         [&](const RemoveEdge&) { follow_link(std::get<InsertEdge>(inverse).edge); },
                         [&](const RenameColumn& renamed) {
                           if (renamed.kind != ObjectKind::Node) return;
                           const std::string& former = std::get<RenameColumn>(inverse).name;
                           if (former == renamed.name) return;
                           std::erase_if(settings_.attributes, [&](const auto& attribute) {
                             return attribute.name == renamed.name;
                           });
                           for (SimilarityAttribute& attribute : settings_.attributes) {
                             if (attribute.name == former) attribute.name = renamed.name;
                           }
                           order_changed();
                         },
                         [](const RenameNode&) {},
                         [&](const auto&) { order_changed(); }};
  std::visit(react, edit);
}

void LiveSimilarity::update() {
  edits_since_update_ = 0;
  if (!document_.previewing() && std::exchange(sketching_, false)) current_stale_ = true;
  if (loaded_ && !loaded_stale_) loaded_->poll();
  if (current_stale_) return;
  current_.poll();
  if (!document_.previewing() && std::exchange(scales_unchecked_, false)) current_.refresh_scales();
}

SimilarityOverview& LiveSimilarity::current(const Arrangement& arrangement) {
  if (std::exchange(current_stale_, false)) {
    current_.reset(settings_, arrangement.nodes(), aggregate_);
    ++restarts_;
  } else if (!unsketched_.empty()) {
    current_.sketch_changes(unsketched_);
  }
  unsketched_.clear();
  return current_;
}

SimilarityOverview& LiveSimilarity::loaded(const Arrangement& arrangement) {
  if (std::exchange(loaded_stale_, false)) {
    loaded_.reset();
    loaded_graph_ = std::make_unique<Graph>(document_.loaded_graph());
    // Attributes are matched by name, so those renamed since get today's names.
    for (std::size_t step = 0; step < document_.history().applied; ++step) {
      const Step& taken = *document_.history().steps[step];
      for (std::size_t index = 0; index < taken.edits.size(); ++index) {
        const auto* renamed = std::get_if<RenameColumn>(&taken.edits[index]);
        if (renamed == nullptr) continue;
        const auto column =
            loaded_graph_->find_column(renamed->kind, std::get<RenameColumn>(taken.inverses[index]).name);
        if (column) loaded_graph_->mutable_columns(renamed->kind)[*column].rename(renamed->name);
      }
    }
    loaded_ = std::make_unique<SimilarityOverview>(*loaded_graph_, backend_, wake_);
    loaded_->reset(settings_, arrangement.nodes(), aggregate_);
    ++restarts_;
  }
  return *loaded_;
}

std::uint64_t LiveSimilarity::revision() const {
  return (restarts_ << 40) + current_.revision() + (loaded_ ? loaded_->revision() : 0);
}

void LiveSimilarity::wait() {
  current_.wait();
  if (loaded_) loaded_->wait();
}

}  // namespace tessera
