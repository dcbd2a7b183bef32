#pragma once

#include "tessera/app/session/dialogs.hpp"
#include "tessera/app/session/tasks.hpp"
#include "tessera/render/font_book.hpp"
#include "tessera/view/stage.hpp"
#include "tessera/view/state/order_history.hpp"

namespace tessera {

class CommandTable;
class Files;
struct Import;

struct StatusMessage {
  std::string text;
  bool is_error = false;
  double until = 0;  // On the session's clock.
};

/// What commands, gestures and panels work on.
class Session {
 public:
  /// Starts with an empty graph. Only an `interactive` session has a user to ask.
  Session(std::unique_ptr<kernels::Backend> backend, const CommandTable& commands, std::function<void()> wake,
          bool interactive);
  ~Session();

  Workspace& workspace() const { return *workspace_; }
  const Graph& graph() const { return workspace_->graph(); }
  Document& document() const { return workspace_->document(); }
  Stage& stage() const { return *stage_; }
  /// The matrix's square.
  const Rect& viewport() const { return stage_->matrix.viewport(); }
  const FontBook& fonts() const { return fonts_; }
  kernels::Backend& backend() const { return *backend_; }
  const CommandTable& commands() const { return commands_; }
  Files& files() const { return *files_; }
  Tasks& tasks() { return tasks_; }
  bool interactive() const { return interactive_; }
  /// Counts the graphs opened, so that whoever holds indices can tell that they are void.
  std::uint64_t generation() const { return generation_; }

  void replace_workspace(Graph graph, History history);
  /// Brings the workspace and the layout in step with the last change.
  void update();

  /// Runs a command. Throws an InputError if it fails.
  void run(const Words& words);
  /// Shows a failure in the status line instead, and returns false.
  bool try_run(const Words& words);
  bool attempt(const std::function<void()>& action);
  /// Commands that act on the newest focus act on this one instead.
  bool try_run_on_focus(std::uint32_t focus, const Words& words);
  /// The focus that commands act on. Throws an InputError when there is none.
  Focus& target_focus() const;

  void say(std::string text);
  /// Steps are named in the imperative, which alone would read as an order to the user.
  void say_done(const std::string& step) { say("Done: " + step); }
  void complain(std::string text);
  void show(Dialog next) {
    dialog = std::move(next);
    ++dialogs_shown;
  }

  double now = 0;  // Seconds. Scripts advance it with `wait`.
  ThemeKind theme = ThemeKind::Light;
  float scale = 1;  // Device pixels per point.
  Rect stage_area;
  Scene scene;  // As last drawn.
  StatusMessage message;
  Dialog dialog;
  std::uint64_t dialogs_shown = 0;
  std::uint32_t menu_focus = kNoIndex;   // The focus whose menu is open.
  std::optional<ValueEditor> new_edges;  // What Enter would edit.
  std::shared_ptr<Import> import;        // Read, but not yet opened.
  OrderHistory orders;
  std::string sidebar_page = "Explore";
  std::optional<std::size_t> tour_step;       // None without a tour; past the last once it is done.
  std::optional<std::uint64_t> tour_edit_at;  // The document's revision after the tour changed a value.
  bool shows_frame_time = false;
  bool quit_requested = false;

 private:
  std::unique_ptr<kernels::Backend> backend_;
  const CommandTable& commands_;
  std::function<void()> wake_;
  bool interactive_;
  FontBook fonts_;
  std::unique_ptr<Workspace> workspace_;
  std::unique_ptr<Stage> stage_;
  std::unique_ptr<Files> files_;
  Tasks tasks_;
  std::uint64_t generation_ = 0;
  std::uint32_t target_focus_ = kNoIndex;
};

}  // namespace tessera
