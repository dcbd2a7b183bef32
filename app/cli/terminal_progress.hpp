#pragma once

#include <string>
#include <thread>

#include "tessera/graph/progress.hpp"

namespace tessera {

/// Progress that shows on standard error, if that is a terminal and the work lasts. It wipes its line at the
/// end.
class TerminalProgress : public Progress {
 public:
  explicit TerminalProgress(std::string label);

 private:
  std::jthread printer_;
};

/// Calls work(progress). The line is gone when this returns, so that results can be printed.
template <typename Work>
auto with_progress(std::string label, Work work) {
  TerminalProgress progress(std::move(label));
  return work(progress);
}

}  // namespace tessera
