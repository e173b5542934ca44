/* What each use makes of a table. A stored tree must go on matching the table that it came from. */
#include "read/table/runs.h"

const TablePolicy policy_for_code = {"rows", .has_ranges = true, .keeps_values = true,
                                     .takes_defaults = true, .is_function = true};

const TablePolicy policy_for_ranges = {"ranges", .has_ranges = true, .follows_stored_trees = true};

const TablePolicy policy_for_range_values = {"values", .has_ranges = true, .keeps_values = true,
                                             .takes_defaults = true, .follows_stored_trees = true};

const TablePolicy policy_for_key_values = {"values", .keeps_values = true, .has_unique_keys = true,
                                           .follows_stored_trees = true};
