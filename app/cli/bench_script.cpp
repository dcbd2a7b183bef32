#include "tessera/app/cli/bench_script.hpp"

#include <chrono>

#include "tessera/app/window/script.hpp"
#include "tessera/graph/errors.hpp"

namespace tessera {

FrameTimes time_script(Application& application, const std::string& path) {
  constexpr std::array<std::string_view, 6> kRawInput{"move", "press", "release", "wheel", "key", "type"};
  const OffscreenTarget target(application.size().width, application.size().height);
  ScriptSource source(path);
  ScriptRunner runner(application, source.name());
  std::vector<double> times;
  while (const std::optional<std::string> line = source.next_line()) {
    const auto start = std::chrono::steady_clock::now();
    runner.run_line(*line);
    application.draw();
    finish_drawing();
    const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - start;
    const Words words = split_words(*line);
    if (!words.empty() && std::ranges::count(kRawInput, words[0]) > 0) times.push_back(time.count());
  }
  if (times.empty()) throw InputError(path + " has no raw input to time");
  std::ranges::sort(times);
  return {"script_frame_ms", times[times.size() / 2], times[(times.size() - 1) * 95 / 100]};
}

}  // namespace tessera
