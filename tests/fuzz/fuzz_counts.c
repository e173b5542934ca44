/* Count tables, bare or framed, on their way to a forest. */
#include "harness.h"
#include "read/format/files.h"
#include "read/trace/counting.h"
#include "trees/solve/capped/capped.h"
#include "trees/solve/solve.h"

static void optimise(uint8_t choice)
{
	Keys keys = {0};
	Counts counts = counts_read_file("-", &keys);
	Recipe recipe = {.model = (Model)(choice % 3),
	                 .method = METHOD_EXACT,
	                 .memory = UINT32_MAX,
	                 .is_capped = choice / 3 % 2 == 1,
	                 .height = least_height(keys.count) + choice / 6 % 3,
	                 .successors = 3,
	                 .threads = 1};
	Forest forest = solve(&counts, &recipe, &recipe.method);

	forest_write(&forest, &keys, (Origin){"lazy", "exact", false, 0});
	forest_free(&forest);
	counts_free(&counts);
	keys_free(&keys);
}

Filter *const parse = optimise, *const reread = copy_forest;
