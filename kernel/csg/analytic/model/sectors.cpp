#include "kernel/csg/analytic/model/sectors.hpp"

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/tolerances/analytic.hpp"
#include "kernel/csg/analytic/model/cuts.hpp"

namespace tenon::analytic {
namespace {

/// A patch as it leaves a curve to one side.
struct HalfFace {
  Index patch = 0, surface = 0, primitive = 0;
  int side = 0;       ///< 1 if the surface's normal points counter-clockwise about the curve, else -1.
  int change = 0;     ///< 1 if going counter-clockwise enters the primitive, else -1.
  bool ends = false;  ///< The patch does not go on to the other side.
  double angle = 0;
  double curvature = 0;

  bool lies_with(const HalfFace& other) const { return surface == other.surface && side == other.side; }
};

/// The half-faces at one point of a span, in their order around it, and the sectors between them.
class RadialOrder {
 public:
  RadialOrder(const Model& model, const CellAt& cell_at, const Span& span, double share, const Declaration* edge)
      : model_(model),
        edge_(edge),
        span_(span),
        t_(span.parameter(share)),
        point_(span.curve.point(t_)),
        tangent_(span.tangent(t_)),
        cell_(cell_at(point_)) {
    if (edge != nullptr) add_declared_half_faces();
    for (const Index patch : cell_.patches) {
      if (edge == nullptr || model.patches[patch].primitive != model.patches[edge->patches[0]].primitive)
        add_half_faces(patch);
    }
    sort_half_faces();
  }

  /// A patch is within the tolerance here by chance, so another point of the span will tell more.
  bool is_doubtful() const { return doubtful_; }

  Neighbourhood neighbourhood() const {
    const Formula local = specialised(cell_.formula, [&](Index primitive) {
      return inside_after(primitive, 0).has_value() ? Truth::open
                                                    : truth_from(model_.interiors[primitive].contains(point_));
    });
    if (local.truth != Truth::open) return {.is_full = local.truth == Truth::inside};

    // Each sector follows the last of some half-faces that lie together.
    std::vector<std::size_t> starts;
    std::vector<bool> filled;
    for (std::size_t half_face = 0; half_face < half_faces_.size(); ++half_face) {
      if (half_face == 0 || !half_faces_[half_face].lies_with(half_faces_[half_face - 1])) starts.push_back(half_face);
      if (!closes_group(half_face)) continue;
      const auto truth_of = [&](Index primitive) { return truth_from(*inside_after(primitive, half_face)); };
      filled.push_back(specialised(local, truth_of).truth == Truth::inside);
    }
    Neighbourhood result;
    const std::size_t count = filled.size();
    for (std::size_t first = 0; first < count; ++first) {
      if (!filled[first] || filled[(first + count - 1) % count]) continue;
      std::size_t last = first;
      while (filled[last]) last = (last + 1) % count;
      result.wedges.push_back({surface_side(starts[last], 1, local), surface_side(starts[first], -1, local)});
    }
    result.is_full = result.wedges.empty() && filled.front();
    for (const HalfFace& half_face : half_faces_) {
      if (half_face.ends && result.has_face_on(half_face.surface)) result.edge_owners.push_back(half_face.primitive);
    }
    return result;
  }

 private:
  void add_half_face(Index index, int side, Vector3 way, bool ends) {
    const Patch& patch = model_.patches[index];
    const Vector3 east = perpendicular(tangent_);
    half_faces_.push_back({index, patch.surface, patch.primitive, side, patch.inward ? side : -side, ends,
                           std::atan2(dot(way, cross(tangent_, east)), dot(way, east)),
                           model_.surfaces[patch.surface].curvature(point_, way)});
  }

  void add_declared_half_faces() {
    for (std::size_t hand = 0; hand < 2; ++hand) {
      const Patch& patch = model_.patches[edge_->patches[hand]];
      const Vector3 sideways = cross(model_.surfaces[patch.surface].normal(point_), tangent_);
      const int side = patch.inward == (hand == 1) ? 1 : -1;
      doubtful_ = doubtful_ || length(sideways) < 0.5;
      add_half_face(edge_->patches[hand], side,
                    side * (length(sideways) > 0 ? unit(sideways) : perpendicular(tangent_)), true);
    }
  }

  /// How near a patch must be to hold the span. A declared edge stretches that only for what runs along it.
  double tolerance_for(const Patch& patch) const {
    if (edge_ == nullptr || edge_->tolerance <= model_.tolerance) return model_.tolerance;
    const bool is_along = std::ranges::count(model_.surfaces_of(*edge_), patch.surface) > 0 ||
                          runs_along(span_, model_.surfaces[patch.surface], edge_->tolerance);
    return is_along ? edge_->tolerance : model_.tolerance;
  }

  /// As `borders_at`, and the tolerance that holds here. A declared edge that the span crosses is taken where it lies.
  std::optional<std::vector<Vector3>> rough_borders(const TrimmedFace& face, double& tolerance) const {
    std::vector<Vector3> borders;
    double most = tolerance;
    for (const TrimmedFace::Border& border : face.borders_near(point_, tolerance)) {
      const bool is_along = std::abs(dot(border.inward, tangent_)) < tolerances::grazing_sine;
      if (!is_along && distance(border.point, point_) > tolerance) continue;
      borders.push_back(border.inward);
      most = std::max(most, border.tolerance);
    }
    tolerance = most;
    if (std::abs(face.surface().height(point_)) > margins::pair * tolerance) return std::nullopt;
    return !borders.empty() || face.covers(point_) ? std::optional(borders) : std::nullopt;
  }

  void add_half_faces(Index index) {
    const Patch& patch = model_.patches[index];
    const Surface& surface = model_.surfaces[patch.surface];
    if (!overlap(patch.box, grown({point_, point_}, edge_ != nullptr ? edge_->tolerance : 0))) return;
    const LeafFace* rough = rough_face(patch);
    double tolerance = rough != nullptr ? tolerance_for(patch) : tolerance_at(patch, point_, tolerance_for(patch));
    const double height = std::abs(surface.height(point_));
    if (height > std::max(tolerance, rough != nullptr ? rough->tolerance : 0)) return;
    const std::optional<std::vector<Vector3>> borders =
        rough != nullptr ? rough_borders(rough->trimmed(), tolerance) : borders_at(patch, point_, tolerance);
    if (!borders || height > tolerance) return;
    const auto strays = [&](double share) { return std::abs(surface.height(span_.point(share))) > tolerance; };
    doubtful_ = doubtful_ || strays(0.04) || strays(0.62) || strays(0.96);  // Near both ends, and between.
    const Vector3 sideways = cross(surface.normal(point_), tangent_);
    if (length(sideways) < 0.5) {
      doubtful_ = true;
      return;
    }
    for (const int side : {1, -1}) {
      const Vector3 way = side * unit(sideways);
      const auto leads_in = [&](Vector3 inward) {
        doubtful_ = doubtful_ || std::abs(dot(inward, way)) < tolerances::along_border_cosine;
        return dot(inward, way) > 0;
      };
      if (std::ranges::all_of(*borders, leads_in)) add_half_face(index, side, way, !borders->empty());
    }
  }

  /// How far the curve has bent away from a surface at `reach` from here. A short span beside a tangent contact lies
  /// within the tolerance of a surface that it does not follow, and this tells on which side.
  double parting(Index index, double reach) const {
    const Curve& curve = span_.curve;
    const Surface& surface = model_.surfaces[index];
    if (curve.kind == CurveKind::spline || (curve.kind == CurveKind::line && surface.is_flat())) return 0;
    const double step = reach / length(curve.motion(t_).velocity);
    return (surface.height(curve.point(t_ - step)) + surface.height(curve.point(t_ + step))) / 2 -
           surface.height(point_);
  }

  /// Orders the half-faces as they lie a little way out, where tangent surfaces have parted by up to the tolerance.
  /// Further out, surfaces that cross at a small angle could have crossed back.
  void sort_half_faces() {
    double sharpest = 1 / model_.extent;
    for (const HalfFace& half_face : half_faces_) sharpest = std::max(sharpest, std::abs(half_face.curvature));
    const double reach = 1.5 * std::sqrt(model_.tolerance / sharpest);
    constexpr double odd_start = 0.3183;  // No half-face lies where the angles wrap round.
    for (HalfFace& half_face : half_faces_) {
      const double bend =
          half_face.curvature * reach / 2 + (half_faces_.size() > 2 ? parting(half_face.surface, reach) / reach : 0);
      half_face.angle = wrapped(half_face.angle - half_face.side * bend, odd_start);
    }
    std::ranges::sort(half_faces_, {}, [](const HalfFace& half_face) {
      return std::tuple(half_face.angle, half_face.side * static_cast<long>(half_face.surface), half_face.patch);
    });
    for (const HalfFace& half_face : half_faces_) {
      int total = 0;
      for (const HalfFace& other : half_faces_) total += other.primitive == half_face.primitive ? other.change : 0;
      doubtful_ = doubtful_ || total != 0;
    }
  }

  bool closes_group(std::size_t half_face) const {
    return half_face + 1 == half_faces_.size() || !half_faces_[half_face].lies_with(half_faces_[half_face + 1]);
  }

  /// Whether the sector after a half-face is in a primitive. Nothing if the primitive's half-faces do not tell.
  std::optional<bool> inside_after(Index primitive, std::size_t last) const {
    int winding = 0, here = 0, least = 0, most = 0;
    for (std::size_t half_face = 0; half_face < half_faces_.size(); ++half_face) {
      if (half_faces_[half_face].primitive == primitive) winding += half_faces_[half_face].change;
      if (half_face == last) here = winding;
      if (!closes_group(half_face)) continue;
      least = std::min(least, winding);
      most = std::max(most, winding);
    }
    return least == most || winding != 0 ? std::nullopt : std::optional(here > least);
  }

  /// The face along the half-faces from `first`. `outside` is 1 if its outside is counter-clockwise from it, else -1.
  SurfaceSide surface_side(std::size_t first, int outside, const Formula& local) const {
    const auto matters = [&](const HalfFace& half_face) {
      return std::ranges::any_of(local.steps, [&](Step step) {
        return step.kind == Step::Kind::primitive && step.value == half_face.primitive;
      });
    };
    std::size_t giver = first;
    while (!matters(half_faces_[giver]) && !closes_group(giver)) ++giver;
    return {half_faces_[giver].surface, half_faces_[giver].side != outside, half_faces_[giver].patch};
  }

  const Model& model_;
  const Declaration* edge_;
  const Span& span_;
  double t_;
  Point3 point_;
  Vector3 tangent_;
  const Cell& cell_;
  std::vector<HalfFace> half_faces_;
  bool doubtful_ = false;
};

}  // namespace

bool Neighbourhood::has_face_on(Index surface) const {
  return std::ranges::any_of(
      wedges, [&](const Wedge& wedge) { return wedge.left.surface == surface || wedge.right.surface == surface; });
}

Neighbourhood neighbourhood_of(const Model& model, const CellAt& cell_at, const Span& span, const Declaration* edge) {
  // The middle first, and then ever nearer the ends, at no simple fractions.
  constexpr std::array shares{odd_share, 0.7913, 0.1879, 0.9371, 0.0593};
  for (const double share : shares) {
    const RadialOrder order(model, cell_at, span, share, edge);
    if (!order.is_doubtful()) return order.neighbourhood();
  }
  return RadialOrder(model, cell_at, span, shares[0], edge).neighbourhood();
}

}  // namespace tenon::analytic
