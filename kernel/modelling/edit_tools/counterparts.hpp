#pragma once

#include <set>

#include "kernel/boundary/adjacency/adjacency.hpp"

// Finds the elements of a stand-in's boundary that take the place of some elements of the true one.
//
// How far facets lie from their surface is not known here, so no distance decides. An element of the stand-in belongs
// to the true one that is nearest to it. All are given by their indices.

namespace tenon::editing {

std::set<Index> counterpart_faces(const Brep& truth, const std::set<Index>& faces, const Brep& stand_in);

/// Seams have none, and nor have the smooth edges between free forms.
std::set<Index> counterpart_edges(const Adjacency& truth, const std::set<Index>& edges, const Adjacency& stand_in);

std::set<Index> counterpart_vertices(const Brep& truth, const std::set<Index>& vertices, const Brep& stand_in);

}  // namespace tenon::editing
