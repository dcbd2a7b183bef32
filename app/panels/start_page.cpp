#include "tessera/app/panels/panel.hpp"
#include "tessera/app/panels/widgets.hpp"
#include "tessera/app/session/files.hpp"
#include "tessera/io/examples.hpp"

namespace tessera {
namespace {

/// What the open example shows, and the ways to open something else.
class StartPage : public Panel {
 public:
  void draw(PanelContext& context) override {
    const Theme& theme = ui::theme();
    const auto open = std::ranges::find(examples_, context.session.files().example(), &Example::name);
    if (open != examples_.end()) {
      // Of one height for all, so that the list below holds still.
      ImGui::BeginChild("about", {0, 146});
      ui::paragraph(open->description + ".", theme.text, ui::Font::Body);
      ui::paragraph(open->finding, theme.text);
      ui::paragraph(open->credit, theme.muted_text);
      ImGui::EndChild();
    }
    ui::space(2);
    if (ui::button("Open your own graph…", 0, true)) context.run({"choose-file", "open"});
    ui::paragraph("Or drop it on the window: two tables, or one graph file.", theme.muted_text);

    ui::heading("Examples");
    for (auto example = examples_.begin(); example != examples_.end(); ++example) {
      const ui::Row row =
          ui::row(static_cast<int>(example - examples_.begin()), example->name, example == open);
      ui::tooltip(example->description);
      Rect rest = row.rect;
      ui::paint_text(rest.cut_left(72), example->name, theme.text);
      ui::paint_text(rest, example->gist, theme.muted_text, Align::Start, ui::Font::Small);
      if (row.clicked) context.run({"guard", "example", example->name});
    }
  }

 private:
  std::vector<Example> examples_ = examples();
};

}  // namespace

std::unique_ptr<Panel> make_start_page() { return std::make_unique<StartPage>(); }

}  // namespace tessera
