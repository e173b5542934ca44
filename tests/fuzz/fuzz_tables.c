/* Tables for lfcode, under every mix of options. The listing must read back to the same bytes. */
#include <unistd.h>

#include "harness.h"
#include "read/format/files.h"
#include "read/table/sheet.h"

static void list(TableOptions options, const char *fallback)
{
	Account account;

	options.account = &account;

	Lookup lookup = lookup_read(options, (Defaults){&fallback, .count = fallback != NULL});

	listing_write(&lookup);
	lookup_free(&lookup);
}

/* The same rows, read in two ways: one sheet is renamed, and then laid over the other or beside it.
 */
static void join(uint8_t choice)
{
	Sheet sheets[2] = {sheet_read(table_options_for(choice), false)};
	Renaming renaming = {0};

	if (lseek(STDIN_FILENO, 0, SEEK_SET) != 0)
		abort();
	sheets[1] = sheet_read(table_options_for(choice / 7), false);
	renaming_add(&renaming, "1=a,b=2,0x41=");
	sheet_rename(&sheets[1], &renaming);
	renaming_finish(&renaming);
	if (choice % 2 == 0)
		sheet_name(&sheets[1], span_of("other"));

	Lookup lookup = lookup_of(sheets_join(sheets, 2), (Defaults){0});

	listing_write(&lookup);
	lookup_free(&lookup);
}

static void read_table(uint8_t choice)
{
	if (choice % 7 == 6)
		join(choice);
	else
		list(table_options_for(choice), choice % 5 == 4 ? "7" : NULL);
}

static void read_listing(uint8_t choice)
{
	(void)choice;
	list((TableOptions){.path = "-"}, NULL);
}

Filter *const parse = read_table, *const reread = read_listing;
