#pragma once

#include "kernel/polyhedral/reduction/sheets.hpp"
#include "kernel/support/errors.hpp"

namespace tenon::polyhedral {

/// Splits edges at the points that lie on them and cancels opposite edges within each sheet, which joins coplanar
/// pieces and removes hairline sheets. Afterwards every edge is matched by one that runs the other way.
void stitch(Sheets& sheets, Cancellation cancellation);

/// Gives an edge a point wherever a corner or an edge of any other sheet touches it.
void mark_contacts(Sheets& sheets);

/// Gives faces an edge where they would pass through each other. Contacts must be marked, and facings separated.
void part_crossing_faces(Sheets& sheets);

/// Whether each point is only a stop on a straight edge.
std::vector<bool> idle_points(const Sheets& sheets);

}  // namespace tenon::polyhedral
