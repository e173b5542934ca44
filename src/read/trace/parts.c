/* Tables that hold parts of one trace count only if all come, in their order. */
#include "read/trace/source.h"

#include <inttypes.h>

#include "base/map.h"

PartMark part_mark_for(Lines *lines, const TraceOptions *options)
{
	uint64_t fingerprint = part_fingerprint(lines);
	char settings[128] = "";

	APPEND(settings, "%d %d %d %d %d %d %d", (int)options->kind,
	       (unsigned char)options->delimiter, options->takes_lines, options->takes_words,
	       options->has_header, options->skips_bad, options->has_ranges);
	if (options->takes_characters)
		APPEND(settings, " u");
	for (size_t role = 0; role < ROLES; role++) {
		APPEND(settings, " %zu", options->fields[role].number);
		fingerprint = hash_span(options->fields[role].name, fingerprint);
	}
	return (PartMark){options->part, hash_span(span_of(settings), fingerprint)};
}

static bool is_waiting(const PartChain *chain)
{
	return chain->last.part.number < chain->last.part.count;
}

void part_chain_add(PartChain *chain, PartMark mark, Place place)
{
	uint32_t due = is_waiting(chain) ? chain->last.part.number + 1 : 1;

	if (is_waiting(chain) && (mark.part.count != chain->last.part.count ||
	                          mark.fingerprint != chain->last.fingerprint))
		die_at(place,
		       "this part and the one before it are from different runs: the trace, the options "
		       "or the number of parts differ; count all parts again");
	if (mark.part.number != due)
		die_at(place,
		       "this is part %" PRIu32 " of %" PRIu32 ", where part %" PRIu32
		       " is due; give every part once, in order",
		       mark.part.number, mark.part.count, due);
	*chain = (PartChain){mark, place};
}

void part_chain_finish(const PartChain *chain)
{
	if (is_waiting(chain))
		die_at(chain->place,
		       "this is part %" PRIu32 " of %" PRIu32
		       ", and no more follow; give every part, "
		       "or, to use this one alone, take out its #part line",
		       chain->last.part.number, chain->last.part.count);
}
