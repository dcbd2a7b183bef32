#pragma once

#include "tessera/app/session/session.hpp"

namespace tessera {

/// The latest message, or else `hint`, on the left; background work, or else `remark`, on the right.
void draw_status_line(const Canvas& canvas, Session& session, const Rect& area, std::string_view hint,
                      std::string_view remark);

}  // namespace tessera
