#pragma once

#include "tessera/io/reading.hpp"

namespace tessera {

/// All of a file or a pipe, unpacked if it is gzip.
std::string read_bytes(const std::string& path, const Reading& reading);

/// Turns `bytes` into valid UTF-8 without a byte-order mark, and returns the encoding that it was in.
std::string decode_text(std::string& bytes, const Reading& reading);

bool is_utf8(std::string_view text);
void append_utf8(std::string& text, char32_t code_point);

}  // namespace tessera
