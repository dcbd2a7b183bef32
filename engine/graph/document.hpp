#pragma once

#include <functional>
#include <map>
#include <tuple>

#include "tessera/graph/history.hpp"

namespace tessera {

/// A graph and its history: the only way that data changes once it is loaded.
class Document {
 public:
  /// Called after each edit reaches the graph, whether previewed, committed, undone or redone.
  using EditObserver = std::function<void(const Edit& edit, const Edit& inverse)>;
  /// Called after each action has succeeded.
  using ActionObserver = std::function<void(const HistoryAction& action)>;

  /// `graph` is the state after `history.applied` steps.
  explicit Document(Graph graph, History history = {});
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  const Graph& graph() const { return graph_; }
  const History& history() const { return history_; }
  /// Counts the actions performed; previews do not count.
  std::uint64_t revision() const { return revision_; }
  /// A copy of the graph as it was loaded, with the same slots as graph().
  Graph loaded_graph() const;

  /// Observers must outlive the document's last change.
  void observe_edits(EditObserver observer) { edit_observers_.push_back(std::move(observer)); }
  void observe_actions(ActionObserver observer) { action_observers_.push_back(std::move(observer)); }

  /// Cancels any preview first. An action that does not fit throws an InputError and changes nothing.
  void perform(const HistoryAction& action);
  void commit(std::string description, std::vector<Edit> edits);
  /// False when there is nothing to undo or to redo.
  bool undo();
  bool redo();

  /// Changes a value for the length of a drag, outside the history.
  void preview(const SetValue& edit);
  bool previewing() const { return !previewed_.empty(); }
  /// Turns the net effect of the previews into one step. False when nothing changed.
  bool commit_preview(std::string description);
  void cancel_preview();

 private:
  Edit apply(const Edit& edit);
  void push(Step step);
  void announce(const HistoryAction& action);
  void take(const CommitStep& action);
  void take(const JumpTo& action);
  void take(const GroupSteps& action);
  void take(const KeepScenario& action);
  void take(const SwitchScenario& action);
  void take(const DropScenario& action);
  std::vector<Scenario>::iterator scenario_named(const std::string& name);
  void keep_unnamed_work();

  Graph graph_;
  History history_;
  std::uint64_t revision_ = 0;
  std::map<std::tuple<ObjectKind, std::uint32_t, std::uint32_t>, SetValue> previewed_;  // The way back.
  std::vector<EditObserver> edit_observers_;
  std::vector<ActionObserver> action_observers_;
};

}  // namespace tessera
