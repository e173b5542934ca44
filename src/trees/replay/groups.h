/* lfrun's report: a row for each model, on all the searches or on each group of them. */
#ifndef REPLAY_GROUPS_H
#define REPLAY_GROUPS_H

#include "base/sort.h"
#include "trees/replay/replay.h"

typedef enum { GROUP_ALL, GROUP_BY_FILE, GROUP_BY_STREAM, GROUP_BY_NUMBER } Grouping;

/* Set the first four members, and leave the rest zero. */
typedef struct {
	Grouping grouping;
	uint64_t size; /* of each group by number */
	bool lacks_header;
	Replay *replay;

	Tally *tallies; /* by file or stream. Groups by number are written as they end. */
	size_t count, capacity;
	uint64_t written; /* searches */
	bool has_begun;
} Groups;

/* Whether the searches must come through groups_replay, and not straight to the replay. */
static inline bool groups_cut_files(const Groups *groups)
{
	return groups->grouping == GROUP_BY_STREAM || groups->grouping == GROUP_BY_NUMBER;
}

/* Replays up to BATCH searches, each with the number of its stream. */
void groups_replay(Groups *groups, const Target *targets, const uint32_t *fingers, size_t count,
                   const uint32_t *streams);

/* Call this after each file, once its searches have been replayed. */
void groups_end_file(Groups *groups);

/* Writes the rest of the report. The names are those of the files, or of the streams. */
void groups_finish(Groups *groups, TextOf *name_of, const void *names);

#endif
