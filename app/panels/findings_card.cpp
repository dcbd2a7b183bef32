#include <fmt/core.h>

#include "tessera/app/panels/panel.hpp"
#include "tessera/app/panels/widgets.hpp"
#include "tessera/app/session/findings.hpp"
#include "tessera/graph/value_text.hpp"

namespace tessera {
namespace {

constexpr float kNumberWidth = 64;

std::string figure(double number) { return std::isnan(number) ? "–" : fmt::format("{:.3f}", number); }

std::string verdict(const LinkContrast& overall) {
  if (std::isnan(overall.effect))
    return "There are too few linked or unlinked pairs with a known similarity to compare.";
  if (std::abs(overall.effect) < 0.1) return "Linked nodes are about as alike as unlinked ones.";
  return fmt::format("Linked nodes are {} alike than unlinked ones, by {:.2f} standard deviations.",
                     overall.effect > 0 ? "more" : "less", std::abs(overall.effect));
}

void draw_contrast(Rect rest, std::string_view name, const LinkContrast& contrast, double largest,
                   ui::Font font) {
  const Theme& theme = ui::theme();
  ui::paint_text(rest.cut_left(170), name, theme.text, Align::Start, font);
  ui::paint_text(rest.cut_left(kNumberWidth), figure(contrast.linked), theme.text, Align::End);
  ui::paint_text(rest.cut_left(kNumberWidth), figure(contrast.unlinked), theme.muted_text, Align::End);
  if (std::isnan(contrast.effect)) return;
  ui::paint_text(rest.cut_left(kNumberWidth), fmt::format("{:+.2f}", contrast.effect), theme.text,
                 Align::End);
  const Rect track = rest.inset(12, 7);
  ui::paint_box(
      {track.x, track.y,
       std::max(1.F, static_cast<float>(track.w * std::min(1.0, std::abs(contrast.effect) / largest))),
       track.h},
      theme.ramp(SimilarityColors::BrownTeal).at(contrast.effect > 0 ? 0.88F : 0.12F), 2);
}

void draw_quality(const OrderQuality& quality) {
  ui::heading("This order");
  const auto line = [](std::string_view name, const std::string& value) {
    Rect rest = ui::space(16).inset(6, 0);
    ui::paint_text(rest.cut_left(170 + 2 * kNumberWidth), name, ui::theme().muted_text);
    ui::paint_text(rest.cut_left(kNumberWidth), value, ui::theme().text, Align::End);
  };
  line("Mean similarity of adjacent rows", figure(quality.adjacent_similarity));
  line("Path length (lower is smoother)", fmt::format("{:.1f}", quality.path_length));
  line("Mean rows from an edge to the diagonal",
       std::isnan(quality.mean_link_span) ? "–" : rounded_text(quality.mean_link_span));
  line("Bandwidth: the most such rows", with_thousands(quality.bandwidth));
  line("Modularity of the groups", figure(quality.modularity));
}

class FindingsCard : public Panel {
 public:
  explicit FindingsCard(std::shared_ptr<const Findings> findings) : findings_(std::move(findings)) {}

  void draw(PanelContext& context) override {
    constexpr std::size_t kRowsInView = 10;
    const Homophily& homophily = findings_->homophily;
    begin_dialog(context, "Are linked nodes alike?", 540);
    ui::paragraph(verdict(homophily.overall), ui::theme().text, ui::Font::Body);
    Rect header = ui::space(14).inset(6, 0);
    ui::paint_text(header.cut_left(170), homophily.sampled ? "Mean similarity, sampled" : "Mean similarity",
                   ui::theme().muted_text, Align::Start, ui::Font::Small);
    for (const char* name : {"linked", "unlinked", "effect"})
      ui::paint_text(header.cut_left(kNumberWidth), name, ui::theme().muted_text, Align::End,
                     ui::Font::Small);
    double largest = std::fmax(0.5, std::abs(homophily.overall.effect));
    for (const AttributeContrast& entry : homophily.attributes)
      largest = std::fmax(largest, std::abs(entry.contrast.effect));
    ImGui::BeginChild("contrasts",
                      {0, (std::min(homophily.attributes.size(), kRowsInView) + 1) * kRowHeight + 1});
    ui::clipped_list(homophily.attributes.size() + 1, [&](std::size_t place) {
      const std::string_view name =
          place == 0 ? std::string_view("Overall") : findings_->attribute_names[place - 1];
      draw_contrast(ui::row(static_cast<int>(place), name, false).rect, name,
                    place == 0 ? homophily.overall : homophily.attributes[place - 1].contrast, largest,
                    place == 0 ? ui::Font::Bold : ui::Font::Body);
    });
    ImGui::EndChild();
    draw_quality(findings_->quality);
    if (ui::button("Close")) conclude_dialog(context, {});
    ImGui::End();
  }

 private:
  std::shared_ptr<const Findings> findings_;
};

}  // namespace

std::unique_ptr<Panel> make_dialog_panel(const FindingsReport& report) {
  return std::make_unique<FindingsCard>(report.findings);
}

}  // namespace tessera
