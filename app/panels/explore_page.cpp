#include <fmt/core.h>

#include "tessera/app/panels/attribute_list.hpp"
#include "tessera/graph/value_text.hpp"

namespace tessera {
namespace {

struct NamedOrder {
  std::string_view method;
  std::string_view label;
};
constexpr std::array<NamedOrder, 7> kOrders{{{"file", "As in the file"},
                                             {"label", "Label"},
                                             {"degree", "Degree"},
                                             {"similarity", "Similarity clusters"},
                                             {"community", "Communities"},
                                             {"rcm", "Edges near the diagonal"},
                                             {"spectral", "Spectral"}}};
constexpr std::string_view kByAttribute = "attribute:";
constexpr std::string_view kByNode = "similar-to:";

std::string order_label(const Graph& graph, std::string_view method) {
  if (const auto* known = std::ranges::find(kOrders, method, &NamedOrder::method); known != kOrders.end())
    return std::string(known->label);
  if (method.starts_with(kByAttribute)) return std::string(method.substr(kByAttribute.size()));
  if (!method.starts_with(kByNode)) return std::string(method);
  const auto node = graph.find_node(method.substr(kByNode.size()));
  return fmt::format("Like {}", node ? graph.label(*node) : method.substr(kByNode.size()));
}

/// Splits "attribute:state+similarity" into its two keys; the second may be empty.
std::pair<std::string, std::string> keys_of(const std::string& method) {
  if (const std::size_t plus = method.find("+attribute:"); plus != std::string::npos)
    return {method.substr(0, plus), method.substr(plus + 1)};
  const std::size_t plus = method.rfind('+');
  if (plus == std::string::npos ||
      std::ranges::count(kOrders, method.substr(plus + 1), &NamedOrder::method) == 0)
    return {method, ""};
  return {method.substr(0, plus), method.substr(plus + 1)};
}

void draw_order(PanelContext& context) {
  const Graph& graph = context.graph();
  const auto [first, second] = keys_of(context.workspace().order().method);
  std::vector<std::string> plain;
  for (const NamedOrder& order : kOrders) plain.emplace_back(order.label);
  const auto choices = [&] {
    std::vector<std::string> labels = plain;
    labels.emplace_back("Similarity to a node…");
    return column_names(graph, ObjectKind::Node, labels, [](const Column&) { return true; });
  };
  ui::caption("Order");
  if (const auto chosen = ui::picker("Order", order_label(graph, first), choices)) {
    if (*chosen < kOrders.size()) context.run({"order", std::string(kOrders[*chosen].method)});
    if (*chosen == kOrders.size())
      context.run({"ask-node", "Order by similarity to", "order", std::string(kByNode)});
    if (*chosen > kOrders.size()) context.run({"order", std::string(kByAttribute) + choices()[*chosen]});
  }
  if (context.workspace().order().ordering.groups.empty() || first == "similarity") return;
  plain[0] = "Default";
  ui::caption("then by");
  if (const auto chosen = ui::picker("Second key", second.empty() ? plain[0] : order_label(graph, second),
                                     [&] { return plain; })) {
    context.run({"order", *chosen == 0 ? first : fmt::format("{}+{}", first, kOrders[*chosen].method)});
  }
}

class ExplorePage : public Panel {
 public:
  void draw(PanelContext& context) override {
    const SimilaritySettings settings = context.workspace().similarity().usable_settings();
    ui::heading("Matrix");
    constexpr std::array<std::string_view, 3> kModes{"Both", "Edges", "Similarity"};
    ui::caption("Show");
    if (const auto mode = ui::segmented(kModes, static_cast<std::size_t>(context.workspace().matrix.mode))) {
      context.run({"mode", std::string(kMatrixModes.names[*mode])});
    }
    draw_order(context);
    if (ui::button("Find a node…", 104)) context.run({"ask-node", "Find a node", "find"});
    ImGui::SameLine();
    if (ui::button("Are linked nodes alike?", 0)) context.run({"findings"});

    ui::heading("Similarity");
    ui::caption("Metric");
    enum_picker(context, "Metric", kMetrics, settings.metric, {"metric"});
    if (settings.metric == Metric::Neighbors)
      ui::paragraph("Nodes are alike when they share neighbours; attributes do not count.",
                    ui::theme().muted_text);
    if (!settings.attributes.empty()) {
      ui::caption("Scaling");
      enum_picker(context, "Scaling", kScalings, settings.attributes[0].scaling, {"scaling"});
    }
    draw_attributes(context, settings);
  }

 private:
  /// The chosen attributes, with these put in or taken out.
  static Words choice_with(const Graph& graph, const SimilaritySettings& settings,
                           std::span<const std::uint32_t> columns, bool chosen) {
    Words command{"attributes"};
    for (const SimilarityAttribute& attribute : settings.attributes) command.push_back(attribute.name);
    for (const std::uint32_t index : columns) {
      const std::string& name = graph.node_columns()[index].name();
      const auto place = std::find(command.begin() + 1, command.end(), name);
      if (chosen && place == command.end())
        command.push_back(name);
      else if (!chosen && place != command.end())
        command.erase(place);
    }
    return command;
  }

  void draw_attributes(PanelContext& context, const SimilaritySettings& settings) {
    const Graph& graph = context.graph();
    if (matching_columns(graph, ObjectKind::Node, "", false).empty()) {
      return ui::paragraph(
          "The nodes have no attributes to compare. Add one on the Data page, or open a node table too.",
          ui::theme().muted_text);
    }
    ui::field("Search attributes", search_, "Search attributes");
    std::vector<std::uint32_t> shown = matching_columns(graph, ObjectKind::Node, search_, false);
    const auto setting_of = [&](std::uint32_t index) {
      return std::ranges::find(settings.attributes, graph.node_columns()[index].name(),
                               &SimilarityAttribute::name);
    };
    if (only_chosen_)
      std::erase_if(shown,
                    [&](std::uint32_t index) { return setting_of(index) == settings.attributes.end(); });
    ui::paint_text(ui::space(16, 104), with_thousands(settings.attributes.size()) + " chosen",
                   ui::theme().muted_text, Align::Start, ui::Font::Small);
    ImGui::SameLine();
    if (ui::text_button("All")) context.run(choice_with(graph, settings, shown, true));
    ImGui::SameLine(0, 12);
    if (ui::text_button("None")) context.run(choice_with(graph, settings, shown, false));
    ImGui::SameLine(0, 12);
    if (ui::text_button(only_chosen_ ? "List all" : "List chosen")) only_chosen_ = !only_chosen_;

    bool opens_options = false;
    ImGui::BeginChild("attributes", {0, std::max(ImGui::GetContentRegionAvail().y, 4 * kRowHeight)});
    ui::clipped_list(shown.size(), [&](std::size_t place) {
      const auto setting = setting_of(shown[place]);
      const bool chosen = setting != settings.attributes.end();
      const ui::Row row =
          attribute_row(context, ObjectKind::Node, shown[place], chosen,
                        chosen && setting->weight != 1 ? fmt::format("×{}", setting->weight) : "");
      if (row.clicked) context.run(choice_with(graph, settings, std::span(shown).subspan(place, 1), !chosen));
      if (row.right_clicked) options_for_ = graph.node_columns()[shown[place]].name();
      opens_options = opens_options || row.right_clicked;
    });
    if (shown.empty()) ui::label("No attribute matches.", ui::theme().muted_text, ui::Font::Small);
    ImGui::EndChild();
    if (opens_options) ImGui::OpenPopup("options");
    draw_options(context, settings);
  }

  void draw_options(PanelContext& context, const SimilaritySettings& settings) const {
    ImGui::SetNextWindowSize({280, 0});
    if (!ImGui::BeginPopup("options")) return;
    ui::label(options_for_, ui::theme().text, ui::Font::Bold);
    const auto setting = std::ranges::find(settings.attributes, options_for_, &SimilarityAttribute::name);
    if (setting != settings.attributes.end()) {
      auto weight = static_cast<float>(setting->weight);
      ui::caption("Weight");
      const bool slid = ui::slider("Weight", weight, 0, 5, fmt::format("×{}", setting->weight));
      const double stepped = std::round(weight * 4) / 4;
      if (slid && stepped != setting->weight)
        context.run({"weight", options_for_, fmt::format("{}", stepped)});
      ui::caption("Scaling");
      if (const auto scaling = ui::segmented(kScalings.names, static_cast<std::size_t>(setting->scaling))) {
        context.run({"scaling", std::string(kScalings.names[*scaling]), options_for_});
      }
    }
    const auto offer = [&](const char* label, Words command) {
      if (!ui::button(label, 0)) return;
      context.run(std::move(command));
      ImGui::CloseCurrentPopup();
    };
    offer("Use only this", {"attributes", options_for_});
    offer("Order by it", {"order", std::string(kByAttribute) + options_for_});
    offer("Pin or unpin its highlight", {"pin", "attribute", "node", options_for_});
    ImGui::EndPopup();
  }

  std::string search_;
  bool only_chosen_ = false;
  std::string options_for_;
};

}  // namespace

std::unique_ptr<Panel> make_explore_page() { return std::make_unique<ExplorePage>(); }

}  // namespace tessera
