#pragma once

#include "tessera/app/cli/bench_frames.hpp"

namespace tessera {

/// Plays a recorded interaction, drawing a frame after each line, and times those of its raw input.
/// Throws an InputError if a line fails, or if there is no raw input.
FrameTimes time_script(Application& application, const std::string& path);

}  // namespace tessera
