#include "kernel/analytic/evaluate.hpp"

#include <set>

#include "kernel/flat/contacts.hpp"
#include "kernel/flat/to_brep.hpp"
#include "kernel/polyhedral/evaluate.hpp"

namespace tenon {

BrepResult evaluate_brep(const Csg& csg, const Faceting& faceting, Cancellation cancellation) {
  const Polyhedron solid = evaluate_polyhedral(csg, faceting, cancellation);
  BrepResult result{to_brep(solid)};
  if (const std::optional<Point3> contact = find_hidden_contact(solid)) result.brep.contacts.push_back(*contact);
  std::set<SourceId> sources;
  for (const Face& face : result.brep.faces) {
    if (face.approximate && sources.insert(face.source).second) {
      result.fallbacks.push_back({"flat facets stand in for this curved surface", face.source});
    }
  }
  return result;
}

}  // namespace tenon
