#pragma once

#include "tessera/app/window/application.hpp"

namespace tessera {

/// The commands that need the renderer: `screenshot` and `export`.
void add_picture_commands(CommandTable& table, Application& application);

/// Throws an InputError unless a figure can be written in the format of this path's extension.
void require_figure_format(const std::string& path);
/// Writes the views alone, `size` pixels large.
void write_figure(Application& application, const std::string& path, PixelSize size, float scale);

/// Reads "1920x1080". Throws a UsageError.
PixelSize parse_size(const std::string& text);

}  // namespace tessera
