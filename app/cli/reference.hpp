#pragma once

#include <span>
#include <string>
#include <vector>

namespace tessera {

/// What the parser knows of one verb, so that the man page and the completions cannot fall behind it.
struct VerbReference {
  struct Option {
    std::vector<std::string> flags;  // With their dashes; none for a positional argument.
    std::string placeholder;         // Empty for a switch.
    std::string help;
    bool is_about_input = false;
  };

  std::string name;  // Empty for the window.
  std::string summary;
  std::string example;
  std::vector<Option> options;
};

/// In troff.
std::string man_page(std::span<const VerbReference> verbs, std::string_view version);
/// For "bash", "zsh" or "fish".
std::string shell_completion(std::span<const VerbReference> verbs, std::string_view shell);

}  // namespace tessera
