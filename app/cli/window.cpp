#include <future>

#include "tessera/app/cli/drawing.hpp"
#include "tessera/app/cli/input.hpp"
#include "tessera/app/cli/verbs.hpp"
#include "tessera/app/session/preferences.hpp"
#include "tessera/app/window/event_loop.hpp"

namespace tessera {

Verb window_verb() {
  const auto script_path = std::make_shared<std::string>();
  return {.summary = "Open the window",
          .example = "tessera nodes.csv edges.csv",
          .input = VerbInput::Optional,
          .options = {{"--script", "FILE", "Commands to run in the window; - reads standard input",
                       script_path.get()}},
          .run = [script_path](const CommonArguments& common) {
            std::unique_ptr<ScriptSource> script;
            if (!script_path->empty()) script = std::make_unique<ScriptSource>(*script_path);
            // The files load while the window opens.
            std::future<LoadedGraph> loading =
                std::async(std::launch::async, [&] { return load_input(common); });
            run_window(common.backend, std::move(script), [&](Session& session) {
              adopt_input(session, loading.get(), common);
              if (script_path->empty()) remember_recent(common.load.files);
            });
          }};
}

}  // namespace tessera
