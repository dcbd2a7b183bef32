#include <utility>

#include "tessera/app/commands/command_table.hpp"
#include "tessera/app/input/event.hpp"
#include "tessera/app/panels/panel.hpp"
#include "tessera/app/panels/widgets.hpp"
#include "tessera/graph/errors.hpp"
#include "tessera/view/state/node_query.hpp"

namespace tessera {
namespace {

constexpr std::size_t kMostResults = 14;

struct Result {
  std::string label;
  std::string detail;
  Words command;
  Tag tag;
};

/// A field, and the results for what is typed in it. The arrows move, and Enter runs one.
class SearchDialog : public Panel {
 public:
  using Search = std::function<std::vector<Result>(Session&, const std::string&)>;
  SearchDialog(std::string title, const char* placeholder, Search search)
      : title_(std::move(title)), placeholder_(placeholder), search_(std::move(search)) {}

  void draw(PanelContext& context) override {
    begin_dialog(context, title_, 500);
    const bool fresh = std::exchange(fresh_, false);
    const ui::FieldResult typed = ui::field("Search", text_, placeholder_, fresh);
    if (typed.changed || fresh) {
      results_ = search_(context.session, text_);
      results_.resize(std::min(results_.size(), kMostResults));
      current_ = 0;
    }
    if (ImGui::IsKeyPressed(ImGuiKey_DownArrow) && current_ + 1 < results_.size()) ++current_;
    if (ImGui::IsKeyPressed(ImGuiKey_UpArrow) && current_ > 0) --current_;
    if (results_.empty()) ui::label("Nothing matches.", ui::theme().muted_text);
    fresh_ = typed.entered && results_.empty();
    for (std::size_t place = 0; place < results_.size(); ++place) {
      const Result& result = results_[place];
      const ui::Row row = ui::row(static_cast<int>(place), result.label, place == current_);
      Rect rest = row.rect;
      rest.w -= 10 + ui::paint_text({rest.center().x, rest.y, rest.w / 2, rest.h}, result.detail,
                                    ui::theme().muted_text, Align::End, ui::Font::Small);
      ui::paint_text(rest, result.label, ui::theme().text);
      if (place == current_) context.hovered = result.tag;
      if (row.clicked || (typed.entered && place == current_)) conclude_dialog(context, {result.command});
    }
    ImGui::End();
  }

 private:
  std::string title_;
  const char* placeholder_;
  Search search_;
  std::string text_;
  std::vector<Result> results_;
  std::size_t current_ = 0;
  bool fresh_ = true;
};

/// The actions that match and, for text that starts like a script command, that command as typed.
std::vector<Result> search_commands(Session& session, const std::string& text) {
  std::vector<Result> results;
  for (const Action& action : session.commands().actions()) {
    if (ui::matches(action.menu + ": " + action.label, text))
      results.push_back({action.menu + ": " + action.label, chord_label(action.shortcut), action.command});
  }
  for (const Command& command : session.commands().commands()) {
    if (text != command.name && !text.starts_with(command.name + " ")) continue;
    try {
      results.push_back({"Run: " + text, command.name + " " + command.parameters, split_words(text)});
    } catch (const InputError&) {
      break;  // A quote is still open.
    }
  }
  return results;
}

}  // namespace

std::unique_ptr<Panel> make_dialog_panel(const CommandPalette&) {
  return std::make_unique<SearchDialog>("Commands", "Search, or type a script command", search_commands);
}

std::unique_ptr<Panel> make_dialog_panel(const NodeFinder& finder) {
  return std::make_unique<SearchDialog>(
      finder.title, "A label, an id, or a test such as age > 30",
      [finder](Session& session, const std::string& text) {
        const Graph& graph = session.graph();
        std::vector<Result> results;
        for (const NodeIndex node : search_nodes(graph, text, kMostResults)) {
          const std::string id(graph.id(node));
          Words command = finder.command;
          if (!command.back().ends_with(':')) command.emplace_back();
          command.back() += id;
          results.push_back(
              {std::string(graph.label(node)), id == graph.label(node) ? "" : id, command, Tag::node(node)});
        }
        return results;
      });
}

}  // namespace tessera
