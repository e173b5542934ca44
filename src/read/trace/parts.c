/* Tables that hold parts of one trace count only if all come, in their order. */
#include "read/trace/source.h"

#include <inttypes.h>

#include "base/map.h"

static uint64_t hash_requests(const Reading *stated, uint64_t fingerprint)
{
	Paging paging = stated->paging;
	Prose settings = {""};

	for (size_t i = ROLES; i < FIELDS; i++) {
		if (!field_is_given(stated->fields[i]))
			continue;
		APPEND(settings.text, " %zu:%zu", i, stated->fields[i].number);
		fingerprint = hash_span(stated->fields[i].name, fingerprint);
	}
	for (size_t i = 0; i < stated->condition_count; i++)
		fingerprint = hash_span(span_of(stated->conditions[i]), fingerprint);
	if (paging.unit > 0 || paging.page > 0 || paging.has_no_size || paging.has_no_device)
		APPEND(settings.text, " %" PRIu64 " %" PRIu64 " %d %d", paging.unit, paging.page,
		       paging.has_no_size, paging.has_no_device);
	return settings.text[0] != '\0' ? hash_span(span_of(settings.text), fingerprint)
	                                : fingerprint;
}

/* The numbers of fields and of enums go into the fingerprint, so every release must keep them. */
PartMark part_mark_for(Lines *lines, const TraceOptions *options)
{
	const Reading *stated = &options->stated;
	uint64_t fingerprint = part_fingerprint(lines);
	char settings[256] = "";

	APPEND(settings, "%d %d %d %d %d %d %d", (int)stated->kind,
	       (unsigned char)stated->delimiter, stated->style == STYLE_RAW_LINE,
	       stated->style == STYLE_WORDS, stated->has_header, options->skips_bad,
	       options->has_ranges);
	if (options->takes_characters)
		APPEND(settings, " u");
	for (size_t role = 0; role < ROLES; role++) {
		APPEND(settings, " %zu", stated->fields[role].number);
		fingerprint = hash_span(stated->fields[role].name, fingerprint);
	}
	/* Options that are not given add nothing, so that releases without them agree. */
	if (stated->format != NULL)
		APPEND(settings, " %s", stated->format->name);
	if (stated->has_skip)
		APPEND(settings, " skip %" PRIu64, stated->skip);
	if (stated->quotes != QUOTES_UNSETTLED || stated->end_comments != END_COMMENTS_UNSETTLED ||
	    stated->comments.are_settled)
		APPEND(settings, " marks %d %d %d", (int)stated->quotes, (int)stated->end_comments,
		       stated->comments.are_settled);
	for (size_t i = 0; i < stated->comments.count; i++)
		fingerprint = hash_span(span_of(stated->comments.marks[i].text),
		                        fingerprint + stated->comments.marks[i].is_soft);
	return (PartMark){options->part,
	                  hash_span(span_of(settings), hash_requests(stated, fingerprint))};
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
