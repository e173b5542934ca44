/* What the reader of rows has to say once it is done. */
#include <inttypes.h>

#include "read/text/rows.h"

/* A soft mark that never had to tell a row from a comment can be a plain one, or none. */
static Comments simplest_comments(const Rows *rows)
{
	const Comments *used = &rows->layout.request.reading.comments;
	Comments simplest = {.are_settled = true};

	if (rows->has_marked_header)
		return *used;
	for (size_t i = 0; i < used->count; i++) {
		const MarkedLines *marked = &rows->marked[i];
		Mark mark = used->marks[i];

		if (mark.is_soft && marked->comments.count == 0 &&
		    rows->layout.sample.remarks.count == 0 &&
		    (marked->rows.count > 0 || rows->has_text_keys))
			continue;
		mark.is_soft &= marked->rows.count > 0;
		simplest.marks[simplest.count++] = mark;
	}
	return simplest;
}

Account rows_account(const Rows *rows)
{
	Account account = {.reading = rows->layout.request.reading};

	account.reading.comments = simplest_comments(rows);
	memcpy(account.lines, rows->fates, sizeof account.lines);
	account.lines[FATE_ROW].count = rows->lines->place.line;
	for (Fate fate = 0; fate < FATES; fate++)
		if (fate != FATE_ROW)
			account.lines[FATE_ROW].count -= account.lines[fate].count;
	return account;
}

static void note_marked_lines(const ReadRequest *request, const Mark *mark, MarkedLines marked)
{
	Phrase option = {""};

	if (marked.hidden.count > 0)
		note_at(marked.hidden.first,
		        "skipped %" PRIu64 " comment%s as wide as a row, from here on; "
		        "to read such a line, %s",
		        marked.hidden.count, PLURAL(marked.hidden.count),
		        request->has_frame ? "write its # as \\#" : "put its first cell in quotes");
	/* Beside true comments, a row with their mark may be one that was put out of use. */
	if (marked.remarks.count == 0 && marked.comments.count > 0 &&
	    request->reading.kind == KEYS_TEXT)
		marked.remarks = marked.rows;
	APPEND(option.text, "--comment '%s'", mark->text);
	if (marked.remarks.count > 0 && !request->stated.comments.are_settled)
		note_at(marked.remarks.first,
		        "read %" PRIu64 " line%s with a leading %s as data, from here on; "
		        "if all such lines are comments, %s",
		        marked.remarks.count, PLURAL(marked.remarks.count), mark->text,
		        advice_to_give(request, option.text, "drop them with grep -v '^#'").text);
}

/* A slip in --where or --format may leave nothing, which would pass for an empty trace. */
static void note_lack_of_rows(const Rows *rows)
{
	const ReadRequest *request = &rows->layout.request;
	Occurrences dropped = rows->fates[FATE_DROPPED];

	if (dropped.count + rows->fates[FATE_OTHER].count == 0 ||
	    !request_takes_trace_options(request) || rows_account(rows).lines[FATE_ROW].count > 0)
		return;
	if (dropped.count > 0)
		note_at(dropped.first,
		        "--where drops every row; check its values against this one");
	else if (request->reading.format->is_like != NULL)
		note_at((Place){rows->lines->place.file, 0}, "read as %s, no line is a search",
		        request->reading.format->noun);
}

void rows_note_oddities(const Rows *rows)
{
	const ReadRequest *request = &rows->layout.request;
	const Reading *reading = &request->reading;

	if (rows->is_total && rows->totals.count == 1 && !request->has_frame)
		note_at(rows->totals.first,
		        "this last row is taken as data; if it is a total, take it out");
	if (rows->uneven.count > 0) {
		bool may_be_title = rows->uneven.first.line == rows->fates[FATE_ROW].first.line &&
		                    !request->stated.has_skip && rows->header == NULL;
		Phrase skip = {""};

		APPEND(skip.text, "--skip %" PRIu64, rows->uneven.first.line);
		note_at(rows->uneven.first,
		        "%" PRIu64 " row%s, from here on, without the %zu columns of the rest; "
		        "check for shifted cells%s%s",
		        rows->uneven.count, PLURAL(rows->uneven.count), rows->syntax.cells,
		        may_be_title ? ", or, if this line is a title, " : "",
		        may_be_title ? advice_to_give(request, skip.text, "take it out").text : "");
	}
	for (size_t i = 0; i < reading->comments.count; i++)
		note_marked_lines(request, &reading->comments.marks[i], rows->marked[i]);
	note_occurrences(
		rows->headers, "read", "row",
		" like the header as data, from here on; if files were joined, give them one by one");
	note_occurrences(rows->punctuation, "skipped", "line",
	                 " of only commas and semicolons, from here on; "
	                 "to keep such a key, put it in quotes");
	note_occurrences(rows->fates[FATE_SKIPPED], "skipped", "line",
	                 " without a usable key, from here on");
	note_occurrences(rows->bad_words, "skipped", "word", " without a usable key, from here on");
	note_occurrences(rows->rounded, "read", "key",
	                 " with an exponent and few digits, from here on; if awk or a spreadsheet "
	                 "rounded them, different keys have become one, so print them in full");
	note_occurrences(
		rows->spilling, "read", "row",
		" with a key of 10^15 or more, from here on, which another device may share; "
		"take larger pages");
	note_lack_of_rows(rows);
	if (rows->fates[FATE_OTHER].count > 0 && reading->format->keyless.noun != NULL)
		note_occurrences(rows->fates[FATE_OTHER], "skipped", reading->format->keyless.noun,
		                 reading->format->keyless.rest);
}
