/* The searches that a race is timed on: the second half of the trace, or a stretch of it. */
#include <inttypes.h>

#include "base/memory.h"
#include "emit/arrays.h"
#include "emit/key_types.h"
#include "emit/packing.h"
#include "emit/race/parts.h"
#include "io/output.h"

/* Far more than a predictor can learn, and still quick to compile. */
enum { MOST_SEARCHES = 3000000, MOST_TEXT_BYTES = 8 << 20 };

typedef struct {
	KeyCode *codes;
	uint64_t *streams;
	size_t length, text_bytes, misfits;
} Stretch;

/* A key that the program's type cannot hold gives way to its range's start, or is left out. */
static void add_search(Stretch *stretch, const CSource *source, KeyCode code, uint32_t rank,
                       uint32_t stream)
{
	const Keys *keys = source->keys;
	KeyBuffer buffer;

	if (!c_type_takes(source, code)) {
		stretch->misfits++;
		if (!keys->are_ranges || source->type == C_IPV4 || rank >= source->reachable ||
		    codec_compare(&keys->codec, code, keys->codes[0]) < 0)
			return;
		code = keys->codes[rank];
	}
	if (source->type == C_STRING)
		stretch->text_bytes += codec_spell(&keys->codec, code, &buffer).size + 1;
	stretch->codes[stretch->length] = code;
	stretch->streams[stretch->length++] = stream;
}

static void explain(const Stretch *stretch, const CSource *source, const char *file)
{
	bool is_ipv4 = source->type == C_IPV4;
	const char *keys = is_ipv4 ? "IPv4 addresses" : "64-bit integers";

	if (stretch->length == 0)
		die_at((Place){file, 0},
		       "the table's keys are %s, and none of the later searches is; %s", keys,
		       is_ipv4 ? "give a trace of those" : "round the searches, or scale both");
	if (stretch->misfits > 0)
		note_at((Place){file, 0},
		        "the table's keys are %s, and %zu of the later searches are not; %s", keys,
		        stretch->misfits,
		        source->keys->are_ranges && !is_ipv4
		                ? "the race searches for the starts of their ranges"
		                : "the race leaves those out");
}

void put_stretch(CSource *source, const RankedTrace *trace, const char *file)
{
	size_t next = trace->length / 2;
	size_t room = trace->length - next < MOST_SEARCHES ? trace->length - next : MOST_SEARCHES;
	Stretch stretch = {NEW(KeyCode, room), .streams = NEW(uint64_t, room)};
	Playback playback;

	for (playback_start(&playback, trace, next, next + room); playback_next(&playback);)
		for (size_t i = 0; i < playback.count && stretch.text_bytes < MOST_TEXT_BYTES; i++)
			add_search(&stretch, source, trace->codes[next++], playback.ranks[i],
			           playback.fingers[i]);
	explain(&stretch, source, file);
	put_format("#define LENGTH %zu\n#define FINGERS %" PRIu32
	           "\n\nstatic Key trace[LENGTH];\n\n",
	           stretch.length, playback.finger_count > 1 ? playback.finger_count : 1);

	Packer packer = packer_open(source);

	for (size_t i = 0; i < stretch.length; i++)
		pack_key(&packer, stretch.codes[i]);
	packer_close(&packer, stretch.length, "trace[i]", NULL);
	if (playback.finger_count > 1) {
		put_c(source, "#define @_UNUSED\n\n");
		put_c_array(source, "streams",
		            (Numbers){stretch.streams, stretch.length, AS_UNSIGNED});
	}
	free(stretch.codes);
	free(stretch.streams);
}
