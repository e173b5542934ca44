/* Tables for lfcode, under every mix of options. The listing must read back to the same bytes. */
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

static void read_table(uint8_t choice)
{
	list(table_options_for(choice), choice % 5 == 4 ? "7" : NULL);
}

static void read_listing(uint8_t choice)
{
	(void)choice;
	list((TableOptions){.path = "-"}, NULL);
}

Filter *const parse = read_table, *const reread = read_listing;
