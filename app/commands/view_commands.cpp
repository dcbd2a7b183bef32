#include "tessera/app/commands/attribute_view_commands.hpp"
#include "tessera/app/commands/lookup.hpp"
#include "tessera/graph/errors.hpp"
#include "tessera/view/linked/network_view.hpp"

namespace tessera {
namespace {

bool is_open(const Session& session, const Words& command) {
  const Stage& stage = session.stage();
  return stage.linked ? stage.linked->command() == command : command == Words{"view", "none"};
}

/// Adds the command that opens a linked view, and its entry in the View menu.
void add_view(CommandTable& table, const std::string& name, const char* summary, Action action,
              const std::function<std::unique_ptr<LinkedView>()>& make) {
  action.menu = "View";
  action.command = {"view", name};
  action.checked = [command = action.command](Session& session) { return is_open(session, command); };
  table.add({"view " + name, "", summary, [make, command = action.command](Session& session, Arguments) {
               if (!is_open(session, command)) session.stage().linked = make();
             }});
  table.offer(std::move(action));
}

void set_share(Session& session, Arguments words) {
  const double share = number_argument(words[0]);
  if (share < 0.2 || share > 1) throw InputError("the linked view's share runs from 0.2 to 1");
  session.stage().linked_share = static_cast<float>(share);
}

void fill_window(Session& session, Arguments words) {
  Stage& stage = session.stage();
  if (!stage.linked) throw InputError("there is no linked view; N opens the node-link view");
  stage.linked_share = switch_argument(words[0], !stage.shows_matrix()) ? 1 : Stage().linked_share;
}

}  // namespace

void add_view_commands(CommandTable& table) {
  add_view(table, "none", "Close the linked view",
           {.label = "No linked view", .shortcut = "shift+n", .starts_group = true}, [] { return nullptr; });
  add_view(table, "node-link", "Show a force layout beside the matrix",
           {.label = "Node-link view", .shortcut = "n"}, make_force_view);
  add_view(table, "radial", "Show the nodes on a circle beside the matrix",
           {.label = "Radial view", .shortcut = "r"}, make_radial_view);
  add_attribute_view_commands(table);
  table.add({"view share", "SHARE", "How much of the width the linked view takes, from 0.2 to 1", set_share});
  table.add({"view fill", "on|off|toggle", "Let the linked view fill the window", fill_window});
  table.offer(
      {"View", "The linked view fills the window", {"view", "fill", "toggle"}, "w", [](Session& session) {
         return !session.stage().shows_matrix();
       }});
}

}  // namespace tessera
