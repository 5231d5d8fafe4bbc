#include "io/sheet/views.hpp"

#include "io/sheet/notes/call_outs.hpp"
#include "io/sheet/notes/chosen.hpp"
#include "io/sheet/notes/sizes.hpp"
#include "kernel/base/tolerances/drawings.hpp"
#include "kernel/boundary/adjacency/adjacency.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/modelling/profiles/upward_faces.hpp"

namespace tenon::drawings {
namespace {

/// The bodies that are not empty, ready for rays.
struct Scene {
  explicit Scene(const std::vector<Subject::Body>& bodies) {
    for (const Subject::Body& body : bodies) {
      if (body.brep->faces.empty()) continue;
      solids.push_back(std::make_shared<const IndexedBrep>(*body.brep));
      items.push_back(body.item);
      box.include(bounds(*body.brep));
    }
  }

  std::vector<std::shared_ptr<const IndexedBrep>> solids;
  std::vector<std::size_t> items;
  Box box;
};

void add_cut_faces(View& view, const Scene& scene, Point3 on_plane, double tolerance) {
  for (Index solid = 0; solid < scene.solids.size(); ++solid) {
    const Brep& brep = scene.solids[solid]->brep;
    for (Index index = 0; index < brep.faces.size(); ++index) {
      const Face& face = brep.faces[index];
      const Point3 corner = brep[brep.start(brep[face.first_loop].first)].point;
      if (!face.surface.is_flat() || !are_parallel(face.surface.z, view.frame.z) ||
          dot(outward_normal(face, corner), view.frame.z) < 0 ||
          std::abs(dot(corner - on_plane, view.frame.z)) > margins::vertex * brep.tolerance + brep.roughness)
        continue;
      view.cut_faces.emplace_back(outline_of_face(brep, FaceId(index), inverse(view.frame), {0, tolerance}), solid);
    }
  }
}

/// A, B and so on, without the I, the O and the Q that ISO 128-3 leaves out.
std::string section_letter(std::size_t number) {
  constexpr std::string_view letters = "ABCDEFGHJKLMNPRSTUVWXYZ";
  return std::string(1 + number / letters.size(), letters[number % letters.size()]);
}

void add_notes(const Request& request, const Scene& scene, std::vector<View>& views, double tolerance) {
  const Automatic& automatic = request.automatic;
  const bool is_one_part = scene.solids.size() == 1;
  const Features features = is_one_part ? features_of(*scene.solids.front()) : Features();
  add_centre_lines(features, views, tolerance);
  std::vector<Measurement> left = request.dimensions, said = request.dimensions;
  const std::vector<Hole> unplaced =
      automatic.holes ? add_hole_call_outs(features, left, views, tolerance) : features.holes;
  for (const Measurement& dimension : left) add_dimension(dimension, views, tolerance);
  if (automatic.sizes) add_overall_sizes(scene.box, features, said, views, tolerance);
  if (automatic.rounds) add_rounds(features, said, views, tolerance);
  if (!automatic.positions || !is_one_part) return;
  add_positions(scene.solids.front()->brep, features, unplaced, said, views, tolerance);
  add_slopes(scene.solids.front()->brep, said, views, tolerance);
}

}  // namespace

std::vector<View> views_of(const Request& request, const Subject& subject, Cancellation cancellation) {
  const Scene whole(subject.bodies);
  const double tolerance = tolerances::same_line * length(whole.box.size());
  std::vector<View> views;
  std::size_t sections = 0;
  for (const ViewRequest& wanted : request.views) {
    View& view = views.emplace_back(
        View{wanted.is_section ? section_letter(sections++) : wanted.name, wanted.is_section, 0, wanted.frame});
    view.frame.origin = whole.box.centre();
    view.cut_depth = view.depth_of(wanted.frame.origin);
    const Scene scene = wanted.is_section ? Scene(subject.cut_by(wanted.frame)) : whole;
    const bool shows_hidden = request.automatic.hidden && !view.is_section && !view.is_pictorial();
    view.lines = view_lines(scene.solids, view.frame, cancellation);
    if (!shows_hidden) std::erase_if(view.lines, [](const ViewLine& line) { return line.kind == LineKind::hidden; });
    if (wanted.is_section) add_cut_faces(view, scene, wanted.frame.origin, tolerance);
    if (wanted.is_section && view.cut_faces.empty())
      throw GeometryError("the plane of section " + view.name + " does not cut the solid");
    for (ViewLine& line : view.lines) line.solid = static_cast<Index>(scene.items[line.solid]);
  }
  add_cutting_lines(views);
  add_notes(request, whole, views, tolerance);
  if (subject.bodies.size() > 1) add_balloons(views);
  return views;
}

}  // namespace tenon::drawings
