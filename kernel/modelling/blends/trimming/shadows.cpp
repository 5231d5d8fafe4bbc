#include "kernel/modelling/blends/trimming/shadows.hpp"

#include <algorithm>

namespace tenon::blending {

Shadows::Shadows(const Draft& draft) : draft_(draft), corners_(corners_of(draft)), tree_(boxes()) {}

std::vector<Shadows::Corner> Shadows::corners_of(const Draft& draft) {
  const Course& course = draft.course();
  std::vector<Corner> corners;
  for (const Ball& ball : course.balls) corners.push_back({draft.sheets()[ball.sheet]});
  for (const Stretch& stretch : course.stretches) {
    for (const Stretch::End& end : stretch.ends) {
      if (!stretch.is_used || end.finish != Stretch::Finish::ball) continue;
      Corner& corner = corners[end.other];
      const Point3 centre = course.balls[end.other].centre;
      corner.box.include(grown({centre, centre},
                               2 * course.tracks[stretch.strip].chosen->width + course.balls[end.other].gauge.size()));
      for (const Support& support : course.strip_of(stretch).rolling.supports) corner.walls.push_back(support.surface);
    }
  }
  // Fewer than three fillets do not fence a ball in.
  for (Corner& corner : corners) corner.is_sure = corner.walls.size() >= 6;
  for (const CornerTriangle& triangle : course.triangles) {
    const SurfaceSide& sheet = draft.sheets()[triangle.sheet];
    Corner& corner = corners.emplace_back(Corner{sheet, {}, grown(draft.box(sheet), length(draft.box(sheet).size()))});
    for (const Index strip : triangle.strips) {
      for (const Support& support : course.tracks[strip].strip.rolling.supports)
        corner.walls.push_back(support.surface);
    }
  }
  std::erase_if(corners, [](const Corner& corner) { return corner.box.empty(); });
  return corners;
}

std::vector<Box> Shadows::boxes() const {
  std::vector<Box> all;
  for (const Band& band : draft_.bands()) all.push_back(band.box);
  for (const Corner& corner : corners_) all.push_back(corner.box);
  return all;
}

bool Shadows::holds(const Corner& corner, Point3 point) const {
  const double convexity = draft_.convexity(corner.sheet), margin = margins::distinct * draft_.tolerance();
  const auto is_behind = [&](const OrientedSurface& wall) { return convexity * wall.height(point) <= margin; };
  return overlap(corner.box, {point, point}) && convexity * draft_.height(corner.sheet, point) > margin &&
         draft_.is_within_ribs(corner.sheet, point) && std::ranges::all_of(corner.walls, is_behind);
}

std::optional<SurfaceSide> Shadows::over(Point3 point, const Wedge& own, Extent extent,
                                         const std::function<bool(const SurfaceSide&)>& wanted) const {
  std::optional<SurfaceSide> found;
  const std::vector<Band>& bands = draft_.bands();
  tree_.near({point, point}, [&](Index number) {
    const SurfaceSide& sheet = number < bands.size() ? bands[number].sheet : corners_[number - bands.size()].sheet;
    if (found || sheet.key() == own.left.key() || sheet.key() == own.right.key() || (wanted && !wanted(sheet))) return;
    if (number < bands.size()) {
      const Band& band = bands[number];
      const Interval range = extent == Extent::sure     ? band.sure
                             : extent == Extent::likely ? band.strip->core
                                                        : Interval{};
      const std::optional<double> t =
          range.empty() ? std::nullopt : band.parameter_of(point, range, draft_.tolerance());
      if (t && band.strip->shadows(point, *t)) found = sheet;
    } else if (const Corner& corner = corners_[number - bands.size()];
               (corner.is_sure || extent == Extent::possible) && holds(corner, point)) {
      found = sheet;
    }
  });
  return found;
}

}  // namespace tenon::blending
