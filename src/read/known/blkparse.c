/*
 * What blkparse prints by default. An event is MAJOR,MINOR CPU SEQ TIME PID ACTION RWBS, and for a
 * request SECTOR + SECTORS [COMMAND]. Each request has several events, and Q is when it is queued.
 */
#include "read/known/formats.h"

enum { AT_DEVICE, AT_ACTION = 5, AT_OP, AT_SECTOR, AT_PLUS, AT_SIZE };

/* Takes an event's words up to its action. */
static bool take_event(Span *line, Span *action)
{
	for (size_t i = 0; i < AT_ACTION; i++)
		if (!take_word(line, false, action) || !is_digit(action->bytes[0]) ||
		    span_has(*action, ',') != (i == AT_DEVICE))
			return false;
	return take_word(line, false, action);
}

bool is_like_blkparse(Span line)
{
	Span action;

	return take_event(&line, &action) && action.size <= 2 && !is_digit(action.bytes[0]);
}

/* A flush has no sector, and a SCSI command has its bytes instead. A line that is cut has no ]. */
bool blkparse_lacks_request(Span line)
{
	Span word;

	if (!take_event(&line, &word) || !span_is(word, "Q"))
		return true;
	line = span_trim(line);
	if (line.size == 0 || span_end(line)[-1] != ']')
		return false;
	for (size_t i = AT_OP; i <= AT_PLUS; i++)
		if (!take_word(&line, false, &word) || word.bytes[0] == '[')
			return true;
	return !span_is(word, "+");
}

/* Flags stand around the operation, as in FWS. */
static Span operation_in(Span flags)
{
	for (size_t i = 0; i < flags.size; i++)
		if (strchr("RWDN", flags.bytes[i]) != NULL)
			return (Span){flags.bytes + i, 1};
	return flags;
}

/* The device gets a colon, since a comma parts the values of --where. */
void blkparse_mend(Row *row, const Syntax *syntax)
{
	Span *cells = row->cells;

	(void)syntax;
	if (row->count <= AT_SIZE || !span_is(cells[AT_PLUS], "+")) {
		row->count = row->filled = 1;
		return;
	}
	row->mended.size = 0;
	text_append(&row->mended, cells[AT_DEVICE]);
	for (char *byte = row->mended.bytes; (byte = strchr(byte, ',')) != NULL;)
		*byte = ':';
	cells[AT_DEVICE] = (Span){row->mended.bytes, row->mended.size};
	cells[AT_OP] = operation_in(cells[AT_OP]);
	cells[AT_PLUS] = cells[AT_SIZE];
	row->count = row->filled = AT_SIZE;
}
