#pragma once

#include <span>
#include <string_view>

namespace tessera {

class Session;

/// One thing for a new user to try. It counts as done however they do it.
struct TourStep {
  std::string_view title;
  std::string_view text;
  bool (*is_done)(const Session&);
  void (*demonstrate)(Session&);  // Throws an InputError if this graph does not allow it.
};

std::span<const TourStep> tour_steps();
/// Moves Session::tour_step past the steps that are done.
void advance_tour(Session& session);
/// Shows the start page, and the tour unless it has been dismissed before.
void welcome(Session& session);
/// For good, if there is a user to remember it for.
void dismiss_tour(Session& session);

}  // namespace tessera
