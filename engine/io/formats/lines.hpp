#pragma once

#include "tessera/io/reading.hpp"

namespace tessera {

/// Walks the lines of a format that is made of words.
class Lines {
 public:
  /// Lines that start with `comment` are skipped, as blank ones are.
  Lines(std::string_view text, char comment, const Reading& reading)
      : rest_(text), comment_(comment), reading_(reading) {}

  /// Moves to the next line; false when there is none.
  bool next();
  /// What is left of this line, trimmed.
  std::string_view rest() const { return line_; }
  /// Takes a word, or the words in a pair of quotes. Empty at the end of the line.
  std::string_view word();
  /// Takes a whole number from `least` to `most`, or fails with a message about `what`.
  std::uint64_t whole(std::string_view what, std::uint64_t least = 0, std::uint64_t most = UINT64_MAX);
  double number();
  /// Takes the next word only if it is a number, with a decimal point or comma.
  std::string_view optional_number();
  [[noreturn]] void fail(std::string_view cause) const { reading_.fail(number_, cause); }

 private:
  std::string_view rest_;
  std::string_view line_;
  std::size_t number_ = 0;
  char comment_;
  const Reading& reading_;
};

}  // namespace tessera
