/*
 * A web server's log, in the common format or the combined one, which adds the last two:
 * HOST IDENT USER [TIME] "METHOD PATH PROTOCOL" STATUS SIZE "REFERER" "AGENT"
 */
#include "read/known/formats.h"

enum {
	AT_HOST,
	AT_IDENT,
	AT_USER,
	AT_TIME,
	AT_METHOD,
	AT_PATH,
	AT_PROTOCOL,
	AT_STATUS,
	AT_SIZE,
	AT_REFERER,
	AT_AGENT,
	COLUMNS
};

/* Takes the text before a separator, and that too. */
static bool take_until(Span *line, const char *separator, Span *text)
{
	const char *found = memmem(line->bytes, line->size, separator, strlen(separator));

	if (found == NULL)
		return false;
	*text = span_between(line->bytes, found);
	*line = span_after(*line, text->size + strlen(separator));
	return true;
}

/* Old servers escape nothing, so a quote closes the request only before the status. */
static bool closes(Span rest, bool is_request)
{
	if (!is_request)
		return rest.size == 0 || rest.bytes[0] == ' ';
	return rest.size > 1 && rest.bytes[0] == ' ' &&
	       (is_digit(rest.bytes[1]) || rest.bytes[1] == '-');
}

/* Takes what follows an opening quote, and the closing one. */
static bool take_quoted(Span *line, bool is_request, Span *text)
{
	for (size_t at = 0; at < line->size; at += line->bytes[at] == '\\' ? 2 : 1) {
		if (line->bytes[at] == '"' && closes(span_after(*line, at + 1), is_request)) {
			*text = (Span){line->bytes, at};
			*line = span_after(*line, at + 1);
			return true;
		}
	}
	return false;
}

static bool is_method(Span word)
{
	for (size_t i = 0; i < word.size; i++)
		if ((word.bytes[i] < 'A' || word.bytes[i] > 'Z') && word.bytes[i] != '-')
			return false;
	return true;
}

/* A request may be any bytes that a client sent. One of HTTP/0.9 has no protocol. */
static void split_request(Span request, Span *cells)
{
	Span method, rest = span_trim(request);
	size_t last = rest.size;

	while (last > 0 && rest.bytes[last - 1] != ' ')
		last--;

	Span protocol = span_after(rest, last);

	protocol.size = last > 0 && span_starts(protocol, "HTTP/") ? protocol.size : 0;
	rest.size -= protocol.size;
	if (!take_word(&rest, false, &method) ||
	    (protocol.size == 0 && !(is_method(method) && span_starts(span_trim(rest), "/"))))
		return;
	cells[AT_METHOD] = method;
	cells[AT_PATH] = span_trim(rest);
	cells[AT_PROTOCOL] = protocol;
}

static bool split_line(Span line, Span cells[COLUMNS])
{
	Span request;

	for (size_t i = 0; i < COLUMNS; i++)
		cells[i] = span_of("");
	if (!take_word(&line, false, &cells[AT_HOST]) ||
	    !take_word(&line, false, &cells[AT_IDENT]) ||
	    !take_until(&line, " [", &cells[AT_USER]) ||
	    !take_until(&line, "] \"", &cells[AT_TIME]) || !take_quoted(&line, true, &request) ||
	    !take_word(&line, false, &cells[AT_STATUS]) ||
	    !take_word(&line, false, &cells[AT_SIZE]))
		return false;
	cells[AT_USER] = span_trim(cells[AT_USER]);
	split_request(request, cells);
	for (size_t i = AT_REFERER; i <= AT_AGENT && span_starts(line, " \""); i++) {
		line = span_after(line, 2);
		if (!take_quoted(&line, false, &cells[i]))
			return false;
	}
	return true;
}

bool is_like_clf(Span line)
{
	Span cells[COLUMNS];

	return split_line(line, cells);
}

/* Drops the backslash before a quote or a backslash. The room must hold the whole cell. */
static Span unescape(Span cell, char *room)
{
	size_t size = 0;

	for (size_t at = 0; at < cell.size; at++) {
		at += span_starts(span_after(cell, at), "\\\"") ||
		      span_starts(span_after(cell, at), "\\\\");
		room[size++] = cell.bytes[at];
	}
	return (Span){room, size};
}

void clf_mend(Row *row, const Syntax *syntax)
{
	Span cells[COLUMNS], line = {row->line.bytes, row->line.size - row->tail.size};
	bool has_escapes = span_has(line, '\\');

	(void)syntax;
	row->count = row->filled = 0;
	if (!split_line(line, cells)) {
		row_add(row, line);
		return;
	}
	RESERVE(row->mended.bytes, row->mended.capacity, line.size);
	for (size_t i = 0; i < COLUMNS; i++)
		row_add(row, has_escapes && cells[i].size > 0
		                     ? unescape(cells[i],
		                                row->mended.bytes + (cells[i].bytes - line.bytes))
		                     : cells[i]);
}
