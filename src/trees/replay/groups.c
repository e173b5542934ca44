#include "trees/replay/groups.h"

#include "base/bits.h"
#include "base/io/output.h"
#include "base/memory.h"
#include "core/kinds/text.h"

static void begin_report(Groups *groups)
{
	static const char *const first_columns[] = {[GROUP_ALL] = "",
	                                            [GROUP_BY_FILE] = "file\t",
	                                            [GROUP_BY_STREAM] = "stream\t",
	                                            [GROUP_BY_NUMBER] = "from\t"};

	if (!groups->has_begun && !groups->lacks_header)
		put_format("%smodel\tsearches\tcost\tmean\tmax\tmisses\n",
		           first_columns[groups->grouping]);
	groups->has_begun = true;
}

static void put_tally(Groups *groups, const Tally *tally, Span name)
{
	KeyBuffer buffer;

	name.size = MIN(name.size, MAX_KEY_BYTES);
	begin_report(groups);
	for (size_t i = 0; i < groups->replay->meter_count; i++) {
		if (groups->grouping == GROUP_BY_NUMBER)
			put_number_cell(groups->written + 1, '\t');
		else if (groups->grouping != GROUP_ALL)
			put_cell(text_escape(name, buffer.bytes), '\t');
		put_cell(span_of(groups->replay->meters[i].model->name), '\t');
		put_number_cell(tally->searches, '\t');
		put_number_cell(tally->totals[i], '\t');
		put_mean(tally->totals[i], tally->searches);
		put_char('\t');
		put_number_cell(tally->most[i], '\t');
		put_number_cell(tally->misses, '\n');
	}
	groups->written += tally->searches;
}

/* Writes the searches that are in no tally yet as one group. */
static void put_unsettled(Groups *groups)
{
	Tally tally = {0};

	replay_settle(groups->replay, &tally);
	put_tally(groups, &tally, span_of(""));
}

static void settle_into(Groups *groups, size_t group)
{
	RESERVE(groups->tallies, groups->capacity, group + 1);
	while (groups->count <= group)
		groups->tallies[groups->count++] = (Tally){0};
	replay_settle(groups->replay, &groups->tallies[group]);
}

/* How many of the searches, from the first on, are in one group. */
static size_t run_length(const Groups *groups, const uint32_t *streams, size_t count)
{
	size_t length = 1;

	if (groups->grouping == GROUP_BY_NUMBER)
		return (size_t)MIN(count, groups->size - groups->replay->searches);
	while (length < count && streams[length] == streams[0])
		length++;
	return length;
}

/* Each run is replayed apart, so that a charge for rebuilding falls to the group that caused it. */
void groups_replay(Groups *groups, const Target *targets, const uint32_t *fingers, size_t count,
                   const uint32_t *streams)
{
	for (size_t done = 0, length; done < count; done += length) {
		length = run_length(groups, streams + done, count - done);
		replay_searches(groups->replay, targets + done, fingers + done, length);
		if (groups->grouping == GROUP_BY_STREAM)
			settle_into(groups, streams[done]);
		else if (groups->replay->searches == groups->size)
			put_unsettled(groups);
	}
}

void groups_end_file(Groups *groups)
{
	if (groups->grouping == GROUP_BY_FILE)
		settle_into(groups, groups->count);
}

void groups_finish(Groups *groups, TextOf *name_of, const void *names)
{
	begin_report(groups);
	if (groups->grouping == GROUP_ALL || groups->replay->searches > 0)
		put_unsettled(groups);
	for (size_t i = 0; i < groups->count; i++)
		put_tally(groups, &groups->tallies[i], name_of(names, i));
	free(groups->tallies);
}
