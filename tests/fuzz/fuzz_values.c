/* Tables of values, over the keys or ranges that they list, and then every form of their header. */
#include <unistd.h>

#include "code/emit/forms/forms.h"
#include "core/counter.h"
#include "harness.h"
#include "read/table/runs.h"
#include "trees/solve/solve.h"

static void write_header(uint8_t choice)
{
	TableOptions options = table_options_for(choice);
	Keys keys = {.codec.kind = options.stated.kind};
	FormNumber form = (FormNumber)(choice % FORMS);
	Method used;

	(void)ranges_read(options, &keys, NULL);
	keys.are_ranges = choice % 7 != 6;
	if (lseek(STDIN_FILENO, 0, SEEK_SET) != 0)
		abort();

	Values values = tree_values_read(options, &keys);
	Renderer renderer = {typed_keys(&keys, keys.are_ranges, "-"), .prefix = "lf"};
	Counts counts = counter_finish(&(Counter){0}, keys.count, NULL);
	Recipe recipe = recipe_default(MODEL_MULTI);

	recipe.threads = 1;

	Forest forest = solve(&counts, &recipe, &used);

	if (form != FORM_TABLE || table_form_fits(&renderer))
		put_form(&renderer, form, (FormInput){&forest, NULL}, &values);
	forest_free(&forest);
	counts_free(&counts);
	values_free(&values);
	keys_free(&keys);
}

Filter *const parse = write_header, *const reread = NULL;
