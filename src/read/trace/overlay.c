/* From what a source reads to Counts, over keys or ranges that are known already. */

#include "core/kinds/codec.h"
#include "read/trace/counting.h"

static uint32_t rank_of(const Overlay *overlay, KeyCode code, Target target, Place place)
{
	if (target_is_hit(target) || overlay->keys->are_ranges)
		return rank_of_target(target);
	if (overlay->tree != NULL && overlay->tree->size > 0)
		return tree_landing(*overlay->tree, target);

	die_at(place, "the key \"%s\" is not in %s; add it there",
	       key_shown(&overlay->keys->codec, code).text, overlay->owner);
}

/* Only ranges take a trace. */
static void take_searches(void *context, const KeyCode *keys, const uint32_t *fingers, size_t count)
{
	Overlay *overlay = context;
	uint32_t ranks[BATCH], misses = 0;

	keys_find(overlay->keys, keys, count, ranks);
	for (size_t i = 0; i < count; i++) {
		misses += !target_is_hit(ranks[i]);
		ranks[i] = rank_of_target(ranks[i]);
	}
	overlay->misses += misses;
	relayed_add_searches(&overlay->relayed, ranks, fingers, count);
	pool_drop_transient(&overlay->keys->codec.spellings);
}

static void take_pairs(void *context, const PairBatch *batch)
{
	Overlay *overlay = context;
	uint32_t ranks[2 * BATCH];

	keys_find(overlay->keys, batch->ends, 2 * batch->count, ranks);
	for (size_t i = 0; i < 2 * batch->count; i++) {
		overlay->misses +=
			i % 2 == 1 && !target_is_hit(ranks[i]) ? batch->counts[i / 2] : 0;
		ranks[i] = rank_of(overlay, batch->ends[i], ranks[i], batch->places[i / 2]);
	}
	count_pair_batch(relayed_drain(&overlay->relayed), batch, ranks);
	pool_drop_transient(&overlay->keys->codec.spellings);
}

static void take_finger(void *context, uint32_t finger, const KeyCode ends[2], Place place)
{
	Overlay *overlay = context;
	Target targets[2];

	keys_find(overlay->keys, ends, 2, targets);
	overlay->misses += !target_is_hit(targets[0]);

	uint32_t first = rank_of(overlay, ends[0], targets[0], place);

	counter_add_finger(relayed_drain(&overlay->relayed), finger,
	                   (Finger){first, rank_of(overlay, ends[1], targets[1], place)});
}

Source overlay_source(Overlay *overlay, TraceOptions options)
{
	pool_drop_transient(&overlay->keys->codec.spellings);
	return (Source){.options = options,
	                .codec = &overlay->keys->codec,
	                .sink = {take_searches, take_pairs, take_finger, .context = overlay},
	                .ranges = {.known = overlay->keys, .owner = overlay->owner}};
}

Counts overlay_finish(Overlay *overlay, const Source *source)
{
	Counts counts =
		counter_finish(relayed_drain(&overlay->relayed), overlay->keys->count, NULL);

	counts.misses = source->misses + overlay->misses;
	counts_mark_frequencies(&counts, source);
	return counts;
}

Counts overlay_read(Overlay *overlay, FramedFile *file, TraceOptions options)
{
	Source source = overlay_source(overlay, options);

	source_read_file(&source, file);
	source_finish(&source);

	Counts counts = overlay_finish(overlay, &source);

	source_free(&source);
	return counts;
}

Counts counts_read_over(const char *path, Keys *keys, const Tree *tree, const char *owner)
{
	FramedFile file = framed_open(path, LINES_OF_ROWS, &keys->codec);
	Counts counts = overlay_read(&(Overlay){keys, tree, .owner = owner}, &file, READ_AS_COUNTS);

	framed_close(&file);
	return counts;
}
