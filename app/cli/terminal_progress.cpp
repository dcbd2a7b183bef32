#include "tessera/app/cli/terminal_progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <condition_variable>
#include <mutex>

namespace tessera {

TerminalProgress::TerminalProgress(std::string label) {
  if (::isatty(STDERR_FILENO) == 0) return;
  printer_ = std::jthread([this, label = std::move(label)](const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any alarm;
    bool printed = false;
    while (
        !alarm.wait_for(lock, stop, std::chrono::milliseconds(300), [&] { return stop.stop_requested(); })) {
      // The cursor stays at the line's start, so that the prompt takes its place after Ctrl+C.
      fmt::print(stderr, "\x1b[K{}…{}\r", label,
                 fraction() > 0 ? fmt::format(" {:3.0f}%", 100 * fraction()) : "");
      printed = true;
    }
    if (printed) fmt::print(stderr, "\r\x1b[K");
  });
}

}  // namespace tessera
