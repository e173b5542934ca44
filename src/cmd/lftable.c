/* lftable: print a table as a listing, or how the table is read. */
#include "base/io/output.h"
#include "cmd/cli/explain.h"
#include "cmd/cli/input_options.h"
#include "read/format/files.h"
#include "read/table/runs.h"

enum { OPTION_EXPLAIN = LONG_ONLY, OPTION_DEFAULT };

static const Option options[] = {
	{OPTION_EXPLAIN, "explain", NULL, "instead, say how the table is read"},
	{OPTION_DEFAULT, "default", "VALUE", "the value of holes, and of keys outside the table"},
	{'d', "delimiter", "CHAR", "what stands between columns (default: found)"},
	{'H', "header", NULL, "the first line names the columns"},
	{'k', "keys", "KIND", KEY_KIND_NAMES " (default: found)"},
	{'x', "skip-bad", NULL, "skip lines without a usable key"},
	{0},
};

static const Tool tool = {
	"lftable",
	"[table]",
	"Print a table of keys or ranges as a listing, which the other tools take.",
	"lftable --explain Scripts.txt",
	{options, TABLE_LAYOUT_OPTION_LIST, reading_option_list},
};

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	TableOptions table = {.is_own_input = true};
	const char *fallback = NULL;
	Account account;

	(void)argc;
	for (int id; (id = options_next(&arguments)) != 0;) {
		if (id == OPTION_EXPLAIN)
			table.account = &account;
		else if (id == OPTION_DEFAULT)
			fallback = parse_default(&arguments);
		else if (id == 'x')
			table.skips_bad = true;
		else if (!reading_options_take(&table.stated, &arguments))
			table_options_take_own(&table, &arguments);
	}
	table.path = options_only_input(&arguments);
	output_open(arguments.output);

	Lookup lookup = lookup_read(table, fallback);
	Command command = {0};

	if (table.account != NULL) {
		explain_table(&command, &table, &account.reading, fallback);
		put_cell(span_of(command.bytes), '\n');
		put_account(&account);
	} else {
		listing_write(&lookup);
	}
	output_close();
	free(command.bytes);
	lookup_free(&lookup);
	table_options_free(&table);
	return 0;
}
