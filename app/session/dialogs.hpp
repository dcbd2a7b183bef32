#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "tessera/view/scene/scene.hpp"

namespace tessera {

/// A script command, word by word.
using Words = std::vector<std::string>;

/// Fields for the values of some nodes or edges, on the spot.
struct ValueEditor {
  ObjectKind kind = ObjectKind::Node;
  std::vector<std::uint32_t> objects;
  std::optional<std::uint32_t> column;  // None for all attributes.
  Vec2 anchor;
  std::optional<std::uint32_t> second_column;
};

/// Asks for one word more, and runs the command with it.
struct Prompt {
  std::string title;
  std::string text;
  Words command;
};

struct Answer {
  std::string label;
  std::vector<Words> commands;  // Run in turn, until one fails.
};

struct Question {
  std::string title;
  std::string text;
  std::vector<Answer> answers;  // Enter gives the first. Esc gives none.
};

/// Asks for a path, and runs the command with it.
struct FileChooser {
  std::string title;
  std::string suggestion;  // A file name to write; empty when opening.
  Words command;
  std::vector<Words> afterwards;
  std::vector<std::string> extensions;  // To choose from when writing, each with its dot.
};

/// Searches nodes, and runs the command with the chosen one's id added to its last word or, if that
/// does not end in a colon, after it.
struct NodeFinder {
  std::string title;
  Words command;
};

struct Findings;
struct FindingsReport {
  std::shared_ptr<const Findings> findings;
};

/// Of Session::import.
struct ImportPreview {};
struct CommandPalette {
  std::string text;  // Typed already.
};
struct GestureHelp {};

/// What stands over the views and takes the keyboard. The panels draw it.
using Dialog = std::variant<std::monostate, ValueEditor, Prompt, Question, FileChooser, NodeFinder,
                            FindingsReport, ImportPreview, CommandPalette, GestureHelp>;

}  // namespace tessera
