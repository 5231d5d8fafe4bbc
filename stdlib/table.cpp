#include "stdlib/table.hpp"

#include "stdlib/groups.hpp"

namespace tenon {

const std::vector<BuiltinGroup>& builtin_table() {
  static const std::vector<BuiltinGroup> table{
      primitive_builtins(),   //
      transform_builtins(),   //
      boolean_builtins(),     //
      profile_builtins(),     //
      step_builtins(),        //
      sketch_builtins(),      //
      plane_builtins(),       //
      sweep_builtins(),       //
      shaping_builtins(),     //
      query_builtins(),       //
      element_builtins(),     //
      edit_builtins(),        //
      sheet_builtins(),       //
      topology_builtins(),    //
      euler_builtins(),       //
      conversion_builtins(),  //
      file_builtins(),        //
      part_builtins(),        //
      drawing_builtins(),     //
      number_builtins(),      //
      vector_builtins(),      //
      list_builtins(),        //
      string_builtins(),      //
      checking_builtins(),    //
      textbook_builtins(),    //
  };
  return table;
}

}  // namespace tenon
