#include "tessera/view/stage.hpp"

namespace tessera {

void Stage::lay_out(const Workspace& workspace, const TextMetrics& metrics, const Rect& area) {
  area_ = area;
  Rect rest = area;
  linked_area_ = linked ? rest.cut_right(std::round(area.w * linked_share)) : Rect();
  matrix.lay_out(workspace, metrics, shows_matrix() ? rest : area);
}

void Stage::draw(const Canvas& canvas, Workspace& workspace, const MatrixCursor& cursor, double now) {
  if (shows_matrix()) matrix.draw(canvas, workspace, cursor, now);
  if (linked) linked->draw(canvas.above(linked_area_), workspace, linked_area_, now);
  if (linked && shows_matrix())
    canvas.overlay(area_).fill({linked_area_.x, area_.y, 1, area_.h}, canvas.theme().rule);
  apply_highlights(canvas.scene(), workspace.highlights, canvas.theme());
}

bool Stage::animating(double now) const {
  return (shows_matrix() && matrix.animating(now)) || (linked && linked->animating(now));
}

void Stage::settle(Workspace& workspace) {
  matrix.finish_animation();
  if (linked) linked->settle(workspace);
}

}  // namespace tessera
