/* From what a source reads to Counts, over keys or ranges that are known already. */

#include "kinds/codec.h"
#include "trace/counting.h"

static uint32_t rank_of(const Overlay *overlay, KeyCode code, Target target, Place place)
{
	KeyBuffer buffer;

	if (target_is_hit(target) || overlay->keys->are_ranges)
		return target / 2;
	if (overlay->tree != NULL && overlay->tree->size > 0)
		return tree_landing(*overlay->tree, target);

	Span key = key_printed(&overlay->keys->codec, code, &buffer);

	die_at(place, "the key \"%.*s\" is not in %s; add it there", SHOWN(key), overlay->owner);
}

static Counter *drained(Overlay *overlay)
{
	if (overlay->relay != NULL)
		relay_free(overlay->relay);
	overlay->relay = NULL;
	return &overlay->counter;
}

static void count_searches(void *counter, const uint32_t *ranks, const uint32_t *fingers,
                           size_t count)
{
	counter_add_searches(counter, ranks, fingers, count);
}

/* Only ranges take a trace. */
static void take_searches(void *context, const KeyCode *keys, const uint32_t *fingers, size_t count)
{
	Overlay *overlay = context;
	uint32_t ranks[BATCH], misses = 0;

	if (overlay->relay == NULL)
		overlay->relay = relay_new(count_searches, &overlay->counter);
	keys_find(overlay->keys, keys, count, ranks);
	for (size_t i = 0; i < count; i++) {
		misses += !target_is_hit(ranks[i]);
		ranks[i] /= 2;
	}
	overlay->misses += misses;
	relay_pass(overlay->relay, ranks, fingers, count);
	pool_drop_transient(&overlay->keys->codec.spellings);
}

static void take_pairs(void *context, const PairBatch *batch)
{
	Overlay *overlay = context;
	uint32_t ranks[2 * BATCH];

	keys_find(overlay->keys, batch->ends, batch->count, ranks);
	keys_find(overlay->keys, batch->ends + batch->count, batch->count, ranks + batch->count);
	for (size_t i = 0; i < 2 * batch->count; i++) {
		overlay->misses +=
			i % 2 == 1 && !target_is_hit(ranks[i]) ? batch->counts[i / 2] : 0;
		ranks[i] = rank_of(overlay, batch->ends[i], ranks[i], batch->places[i / 2]);
	}
	count_pair_batch(drained(overlay), batch, ranks);
	pool_drop_transient(&overlay->keys->codec.spellings);
}

static void take_finger(void *context, uint32_t finger, const KeyCode ends[2], Place place)
{
	Overlay *overlay = context;
	Target targets[2];

	keys_find(overlay->keys, ends, 2, targets);
	overlay->misses += !target_is_hit(targets[0]);

	uint32_t first = rank_of(overlay, ends[0], targets[0], place);

	counter_add_finger(drained(overlay), finger,
	                   (Finger){first, rank_of(overlay, ends[1], targets[1], place)});
}

Source overlay_source(Overlay *overlay, TraceOptions options)
{
	pool_drop_transient(&overlay->keys->codec.spellings);
	return (Source){.options = options,
	                .codec = &overlay->keys->codec,
	                .sink = {take_searches, take_pairs, take_finger, NULL, overlay, NULL},
	                .ranges = {.known = overlay->keys, .owner = overlay->owner}};
}

Counts overlay_finish(Overlay *overlay, const Source *source)
{
	Counts counts = counter_finish(drained(overlay), overlay->keys->count, NULL);

	counts_mark_frequencies(&counts, source);
	return counts;
}

Counts counts_read_over(const char *path, Keys *keys, const Tree *tree, const char *owner)
{
	Overlay overlay = {.keys = keys, .tree = tree, .owner = owner};
	Source source = overlay_source(&overlay, (TraceOptions){.content = CONTENT_BARE_COUNTS});

	source_read(&source, path);
	source_finish(&source);

	Counts counts = overlay_finish(&overlay, &source);

	source_free(&source);
	return counts;
}
