#pragma once

namespace tessera {

/// Runs the verb that the arguments name. Returns 0 on success, 1 on bad input and 2 on bad usage.
int run_command_line(int argc, const char* const* argv);

}  // namespace tessera
