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
	KNOWN_ORACLE,
	KNOWN_U32LE,
	KNOWN_U32BE,
	KNOWN_U64LE,
	KNOWN_U64BE,
	KNOWN_I32BE,
	KNOWN_MSR,
	KNOWN_SPC,
	KNOWN_LIS,
	KNOWN_BLKPARSE,
	KNOWN_LACKEY,
	KNOWN_CLF,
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

/* Whether it holds nothing else. The plain format holds anything. */
static inline bool known_format_is_for_tables(const KnownFormat *format)
{
	return format->contents == 1U << CONTENT_TABLE;
}

/* The format of traces that most of these lines are like, or NULL. */
const KnownFormat *known_format_like(Lines ahead);

/* ---- fill_in.c ---- */

/* The name of a column, from 1; empty if the format has no such column. */
Span known_column_name(const KnownFormat *format, size_t number);

/* Fills in what the options left open, as far as the reading's format settles it. */
void known_format_fill_in(Lines *lines, ReadRequest *request);

/* ---- unicode.c ---- */

bool unicode_fits(Lines ahead, const ReadRequest *request);
void unicode_prepare(Lines *lines, ReadRequest *request);

/* The fewest hex digits that Unicode writes. */
enum { CODE_POINT_DIGITS = 4 };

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

/* ---- binary.c ---- */

void binary_prepare(Lines *lines, ReadRequest *request);

/* ---- disks.c ---- */

bool is_like_msr(Span line);
bool is_like_spc(Span line);
bool is_like_lis(Span line);

/* ---- blkparse.c ---- */

bool is_like_blkparse(Span line);
bool blkparse_lacks_request(Span line);
MendRow blkparse_mend;

/* ---- lackey.c ---- */

bool is_like_lackey(Span line);
bool lackey_lacks_access(Span line);
MendRow lackey_mend;

/* ---- clf.c ---- */

bool is_like_clf(Span line);
MendRow clf_mend;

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
