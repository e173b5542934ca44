/* The kinds of file whose reading is known: a row for each in formats.c, and the code of some. */
#ifndef KNOWN_FORMATS_H
#define KNOWN_FORMATS_H

#include "read/text/sample.h"

/* ---- formats.c ---- */

/* The guesser tries them in this order. */
typedef enum {
	KNOWN_PLAIN,
	KNOWN_LISTING,
	KNOWN_NM,
	KNOWN_UNICODE,
	KNOWN_RIR,
	KNOWN_GPERF,
	KNOWN_MAPPING,
	KNOWN_PERF,
	KNOWN_LIST,
	KNOWN_UNIQ,
	KNOWN_MATRIX,
	KNOWN_NETWORKX,
	KNOWN_KONECT,
	KNOWN_FORMATS
} KnownNumber;

extern const KnownFormat known_formats[KNOWN_FORMATS];

static inline bool reading_is_of(const Reading *reading, KnownNumber format)
{
	return reading->format == &known_formats[format];
}

static inline bool known_format_holds(const KnownFormat *format, Content content)
{
	return (format->contents >> content & 1) != 0;
}

/* Fills in what the options left open, as far as the reading's format settles it. */
void known_format_fill_in(Lines *lines, ReadRequest *request);

/* ---- unicode.c ---- */

bool unicode_fits(Lines ahead, const ReadRequest *request);
void unicode_prepare(Lines *lines, ReadRequest *request);

/* Four to six hex digits, and no more than 10FFFF. */
bool is_code_point(Span text);

/* The row that follows @missing, if the comment is such a line. Else it is empty. */
Span unicode_missing_row(Span comment);

/* ---- nm.c ---- */

bool nm_fits(Lines ahead, const ReadRequest *request);
void nm_prepare(Lines *lines, ReadRequest *request);
bool nm_lacks_address(Span line);

/* ---- rir.c ---- */

bool rir_fits(Lines ahead, const ReadRequest *request);
void rir_prepare(Lines *lines, ReadRequest *request);
bool rir_lacks_address(Span line);
MendRow rir_mend;

/* ---- gperf.c ---- */

bool gperf_fits(Lines ahead, const ReadRequest *request);
void gperf_prepare(Lines *lines, ReadRequest *request);
MendRow gperf_mend;

/* ---- maps.c ---- */

bool mapping_fits(Lines ahead, const ReadRequest *request);
bool perf_fits(Lines ahead, const ReadRequest *request);
MendRow perf_mend;

/* ---- uniq.c ---- */

bool uniq_fits(Lines ahead, const ReadRequest *request);

/* Whether each line starts with a count that ends in the column where uniq -c ends it. */
bool uniq_is_aligned(Lines ahead);

/* ---- graphs.c ---- */

bool matrix_market_fits(Lines ahead, const ReadRequest *request);
void matrix_market_prepare(Lines *lines, ReadRequest *request);
bool networkx_fits(Lines ahead, const ReadRequest *request);
bool konect_fits(Lines ahead, const ReadRequest *request);

/* The weight among networkx's attributes: 1 if there are none, and all of them if it is missing. */
Span networkx_weight(Span attributes);

#endif
