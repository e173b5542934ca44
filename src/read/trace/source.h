/*
 * The searches in a series of files, whether traces, pair lists, frequencies or count tables. It
 * tells which finger makes each search, numbering fingers from 0 as they first appear.
 */
#ifndef TRACE_SOURCE_H
#define TRACE_SOURCE_H

#include "base/message.h"
#include "core/counter.h"
#include "core/keys.h"
#include "read/format/files.h"
#include "read/format/framed_file.h"
#include "read/trace/searches.h"

/* ---- parts.c ---- */

/* An all-zero PartChain waits for no part. */
typedef struct {
	PartMark last;
	Place place; /* of that */
} PartChain;

/* The mark for the part that the options ask for, of a trace from which no line has been read. */
PartMark part_mark_for(Lines *lines, const TraceOptions *options);

/* Both die if a part is missing, repeated or foreign. */
void part_chain_add(PartChain *chain, PartMark mark, Place place);
void part_chain_finish(const PartChain *chain);

/* ---- same_ranges.c ---- */

/* Set the first two members, or leave all zero. */
typedef struct {
	const Keys *known; /* that the tables are read over; NULL if they bring their own */
	const char *owner; /* of those, or of the first table's ranges, for a message */

	Map last_tables;  /* from each start to the last table that had it */
	uint64_t tables;  /* of ranges; the known keys count as one */
	size_t mentioned; /* starts in the current table */
	Place table;      /* its first line, or line 0 */
	Place plain;      /* of the first key that is no range, or line 0 */
} SameRanges;

/* Records a key in a table of ranges. The place is that of the table's first line. */
void same_ranges_add(SameRanges *same, const Codec *codec, KeyCode start, Place table);

/* Records that an input has plain keys. */
void same_ranges_add_plain(SameRanges *same, Place place);

/* Call this after each table. It dies if that table lacked some of the ranges. */
void same_ranges_check(SameRanges *same);

void same_ranges_free(SameRanges *same);

/* ---- source.c ---- */

typedef struct {
	void (*searches)(void *context, const KeyCode *keys, const uint32_t *fingers, size_t count);
	void (*pairs)(void *context, const PairBatch *batch);
	/* A finger searches for ends[0], then, by searches that come as pairs, gets to ends[1]. */
	void (*finger)(void *context, uint32_t finger, const KeyCode ends[2], Place place);
	/* Called before a count table is read, and free to die. May be NULL. */
	void (*table)(void *context, Place place);
	void *context;
	/* Sees each key with its line first, and is free to die. May be NULL, which is faster. */
	void (*check)(void *context, KeyCode key, Place place);
} Sink;

/* Set the first three members, and the fourth if the keys are known. Leave the rest zero. */
typedef struct {
	TraceOptions options;
	Codec *codec;
	Sink sink;
	SameRanges ranges;

	Account account;   /* of the last trace */
	Holdings holdings; /* of all that was read */
	uint64_t misses;   /* that tables of ranges tell of */
	KeyKind declared;  /* by the first table, even if it was empty */
	uint64_t searches;
	TraceNames names;
	uint32_t *finger_of_stream; /* its latest */
	size_t stream_count, stream_capacity;
	struct SourceFinger {
		uint32_t stream;
		uint32_t table; /* the latest that had a line for it */
	} * fingers;
	size_t finger_count, finger_capacity;
	size_t first_live_finger; /* earlier ones belong to earlier files, under -i */
	uint32_t tables;
	PartChain parts;   /* among the tables */
	PartMark own_part; /* if the options ask for one */
} Source;

/* Reads a file of any of these kinds. */
void source_read(Source *source, const char *path);

/* Like source_read, for a file that is open. */
void source_read_file(Source *source, FramedFile *file);

/* After the last file: dies if the parts of a trace are not all there. */
void source_finish(const Source *source);

/* Given a source and a finger, the name of its stream; empty if it has none. */
TextOf source_stream_name;

void source_free(Source *source);

#endif
