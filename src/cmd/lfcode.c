/* lfcode: read a table of keys or ranges as a function from every key to its value. */
#include "cli/table_options.h"
#include "cli/trace_options.h"
#include "format/listing_file.h"
#include "io/output.h"
#include "table/lookup.h"

enum { OPTION_DEFAULT = LONG_ONLY };

static const Option options[] = {
	{'T', "type", "TYPE", "the output: table"},
	{OPTION_DEFAULT, "default", "VALUE", "the value of holes, and of keys outside the table"},
	{'k', "keys", "KIND", KEY_KIND_NAMES " (default: found)"},
	{0},
};

static const Tool tool = {
	"lfcode",
	"[table]",
	"Read a table of keys or ranges, and list the value that it gives every key.",
	"printf 'from,to,band\\n0,17,child\\n18,,adult\\n' | lfcode -T table",
	{options, TABLE_LAYOUT_OPTION_LIST},
};

typedef struct {
	TableOptions table;
	KeyKind kind;
	const char *fallback;
} Request;

static Request read_options(Arguments *arguments)
{
	static const char *const type_names[] = {"table", NULL};
	Request request = {0};
	bool has_type = false;

	for (int id; (id = options_next(arguments)) != 0;) {
		if (id == 'T')
			has_type = options_choice(arguments, type_names) == 0;
		else if (id == OPTION_DEFAULT)
			request.fallback = arguments->value;
		else if (id == 'k')
			request.kind = options_key_kind(arguments);
		else
			(void)table_options_take(&request.table, arguments);
	}
	request.table.path = options_only_input(arguments);
	if (!has_type)
		die_usage("say what to write, with -T table");
	if (request.fallback != NULL && request.fallback[0] == '\0')
		die_usage("--default takes a value that is not empty; leave it out for none");
	return request;
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	Request request = read_options(&arguments);

	(void)argc;
	output_open(arguments.output);

	Lookup lookup = lookup_read(request.table, request.kind, request.fallback);

	listing_write(&lookup);
	output_close();
	lookup_free(&lookup);
	return 0;
}
