/*
 * What valgrind's lackey prints under --trace-mem=yes: OP ADDRESS,SIZE, among valgrind's own lines.
 */
#include "read/known/formats.h"

static bool split_access(Span op, Span rest, Span *address, Span *size)
{
	const char *comma = memchr(rest.bytes, ',', rest.size);

	if (op.size != 1 || strchr("ILSM", op.bytes[0]) == NULL || comma == NULL)
		return false;
	*address = span_between(rest.bytes, comma);
	*size = span_between(comma + 1, span_end(rest));
	return size->size > 0;
}

bool is_like_lackey(Span line)
{
	Span op, address, size;

	return take_word(&line, false, &op) && split_access(op, span_trim(line), &address, &size) &&
	       is_bare_hex(address) && is_number(size);
}

/* SB starts a superblock, under --trace-superblocks=yes. */
bool lackey_lacks_access(Span line)
{
	return span_starts(line, "==") || span_starts(line, "--") || span_starts(line, "**") ||
	       span_starts(line, "SB ");
}

void lackey_mend(Row *row, const Syntax *syntax)
{
	Span address, size;
	bool is_access =
		row->count == 2 && split_access(row->cells[0], row->cells[1], &address, &size);

	(void)syntax;
	row->count = row->filled = 1;
	if (!is_access)
		return;
	row_add(row, address);
	row_add(row, size);
}
