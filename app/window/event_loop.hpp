#pragma once

#include "tessera/app/window/script.hpp"

namespace tessera {

/// Opens the window, lets `set_up` put a graph in it, and returns when it has been closed.
/// The script, if there is one, runs beside the user's own input.
void run_window(kernels::BackendChoice backend, std::unique_ptr<ScriptSource> script,
                const std::function<void(Session&)>& set_up);

}  // namespace tessera
