/* lftable: print one table, or several joined, as a listing; or say how a table is read. */
#include <unistd.h>

#include "base/io/output.h"
#include "cmd/cli/explain.h"
#include "cmd/cli/input_options.h"
#include "read/format/files.h"

enum { OPTION_EXPLAIN = LONG_ONLY, OPTION_DEFAULT, OPTION_MAP, OPTION_IGNORE_CASE };

static const Option options[] = {
	{OPTION_EXPLAIN, "explain", NULL, "instead, say how the table is read"},
	{OPTION_MAP, "map", "OLD=NEW,...", "rename these values, and make holes of the rest"},
	{OPTION_DEFAULT, "default", "VALUE", "the value of holes; NAME=VALUE for one column"},
	{OPTION_IGNORE_CASE, "ignore-case", NULL,
         "ASCII letters of text keys match in either case"},
	{'d', "delimiter", "CHAR", "what stands between columns (default: found)"},
	{'H', "header", NULL, "the first line names the columns"},
	{'k', "keys", "KIND", KEY_KIND_NAMES " (default: found)"},
	{'x', "skip-bad", NULL, "skip lines without a usable key"},
	{0},
};

static const Tool tool = {
	"lftable",
	"[[name=]table ...]",
	"Print tables of keys or ranges as one listing, which the other tools take.",
	"lftable --map Greek=1,Cyrillic=2 --default 0 Scripts.txt",
	{options, TABLE_LAYOUT_OPTION_LIST, reading_option_list},
};

typedef struct {
	TableOptions table;
	Renaming renaming;
	Defaults defaults;
	Command own_options; /* those that are no part of a reading, for --explain */
	bool explains;
} Request;

/* Takes the option that was just read, and returns true, if it is one of `own_options`. */
static bool take_own_option(Request *request, const Arguments *arguments)
{
	switch (arguments->option->id) {
	case OPTION_DEFAULT:
		defaults_take(&request->defaults, arguments);
		return true;
	case OPTION_MAP:
		renaming_add(&request->renaming, arguments->value);
		return true;
	case OPTION_IGNORE_CASE:
		request->table.stated.ignores_case = true;
		return true;
	}
	return false;
}

static Request read_options(Arguments *arguments)
{
	Request request = {.table.is_own_input = true};

	for (int id; (id = options_next(arguments)) != 0;) {
		if (id == OPTION_EXPLAIN)
			request.explains = true;
		else if (id == 'x')
			request.table.skips_bad = true;
		else if (take_own_option(&request, arguments))
			command_add_option(&request.own_options, arguments, arguments->value);
		else if (!reading_options_take(&request.table.stated, arguments))
			table_options_take_own(&request.table, arguments);
	}
	options_need_inputs(arguments);
	if (request.explains && arguments->operand_count > 1)
		die_usage("--explain takes one table at a time");
	return request;
}

/* A file may have an = in its name, so one that exists is no NAME=FILE. */
static const char *path_in(const char *operand)
{
	size_t size = strcspn(operand, "=/");

	return size > 0 && operand[size] == '=' && access(operand, F_OK) != 0 ? operand + size + 1
	                                                                      : operand;
}

static Sheet read_operand(Request *request, const char *operand, bool is_alone)
{
	request->table.path = path_in(operand);

	Sheet sheet = sheet_read(request->table, is_alone && request->defaults.count > 0);

	if (request->table.path != operand)
		sheet_name(&sheet, span_between(operand, request->table.path - 1));
	sheet_rename(&sheet, &request->renaming);
	return sheet;
}

static Lookup read_tables(Request *request, char *const *operands, size_t count)
{
	Sheet *sheets = NEW(Sheet, count);
	size_t from_input = 0;

	for (size_t i = 0; i < count; i++)
		from_input += strcmp(path_in(operands[i]), "-") == 0;
	if (from_input > 1)
		die_usage("only one of the tables can be standard input; name the others by file");
	for (size_t i = 0; i < count; i++)
		sheets[i] = read_operand(request, operands[i], count == 1);
	renaming_finish(&request->renaming);

	Lookup lookup = lookup_of(sheets_join(sheets, count), request->defaults);

	free(sheets);
	return lookup;
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	Request request = read_options(&arguments);
	Command command = {0};
	Account account;

	(void)argc;
	request.table.account = request.explains ? &account : NULL;
	output_open(arguments.output);

	Lookup lookup = read_tables(&request, arguments.operands, arguments.operand_count);

	if (request.explains) {
		explain_table(&command, &request.table, &account.reading, &request.own_options,
		              arguments.operands[0]);
		put_cell(span_of(command.bytes), '\n');
		put_account(&account);
	} else {
		listing_write(&lookup);
	}
	output_close();
	free(command.bytes);
	free(request.own_options.bytes);
	free(request.defaults.items);
	lookup_free(&lookup);
	table_options_free(&request.table);
	return 0;
}
