/*
 * For large tables whose runs crowd in places, as addresses do. An index on the high bits has an
 * entry for each bucket: its code, if it has just one; or a short list of runs to halve; or a
 * further index, of any size.
 *
 * The best choice for every aligned bucket follows from the bottom up (Srinivasan and Varghese): an
 * index of 2^d entries costs its bytes, a load, and the sum over the buckets d levels down.
 */
#include <math.h>

#include "base/bits.h"
#include "base/memory.h"
#include "code/plan/prices.h"
#include "code/plan/structures/structures.h"

enum { STRIDES = 20, NODE_BYTES = 4, LONGEST_LIST = NODE_INNER, DEPTHS = WORD_BITS + 1 };

/* The bits of a Choice. Its `end` counts the buckets that are halved, which limits the runs. */
enum { STRIDE_BITS = 5, END_BITS = 27, MOST_RUNS = (1 << END_BITS) / WORD_BITS - 1 };

/* The times of a further index and of a list, surprises included. They only guide the choice. */
#define TIME_OF_INDEX 16.0F
#define TIME_OF_LIST 36.0F

typedef struct {
	uint64_t first;
	size_t first_run, last_run;
	unsigned shift; /* it has 2^this words */
} Bucket;

/* One for each bucket that is halved in the search for the best, parents first. */
typedef struct {
	uint32_t stride : STRIDE_BITS; /* 0 for a list */
	uint32_t end : END_BITS;       /* of the choices for the buckets within it */
} Choice;

/* Shares of the piece's searches: in the runs before one, and for each of its words. */
typedef struct {
	double before, per_word;
} RunShares;

typedef struct {
	const WordRuns *runs;
	RunShares *shares; /* by run from `first_run` */
	size_t first_run;
	unsigned grain, widest_list; /* the shift of the widest bucket whose starts fit */
	float node_price, run_price;
	Choice *choices;
	size_t choice_count, choice_capacity;

	/* What the choices come to. Without a draft the arrays are only counted. */
	const Draft *draft;
	Array nodes, starts, values;
	double depths[DEPTHS], halvings[HALVINGS], listed;
} Radix;

/*
 * The share of searches below the word, which lies in this run, or beyond it at an end of the
 * piece.
 */
static double share_below(const Radix *radix, size_t run, uint64_t word)
{
	uint64_t first = run_first(radix->runs, run),
		 within = MIN(MAX(word, first), run_last(radix->runs, run)) - first;

	return radix->shares[run - radix->first_run].before +
	       radix->shares[run - radix->first_run].per_word * (double)within;
}

static double share_of(const Radix *radix, Bucket bucket)
{
	return share_below(radix, bucket.last_run, bucket.first + low_bits(bucket.shift)) -
	       share_below(radix, bucket.first_run, bucket.first) +
	       radix->shares[bucket.last_run - radix->first_run].per_word;
}

static void halve(const Radix *radix, Bucket bucket, Bucket halves[2])
{
	uint64_t middle = bucket.first + low_bits(--bucket.shift) + 1;
	size_t run = run_at(radix->runs, bucket.first_run, bucket.last_run + 1, middle);

	halves[0] = halves[1] = bucket;
	halves[0].last_run =
		run - (run > bucket.first_run && run_first(radix->runs, run) == middle);
	halves[1].first = middle;
	halves[1].first_run = run;
}

static float price_of_list(const Radix *radix, Bucket bucket, float share)
{
	size_t count = bucket.last_run - bucket.first_run + 1;

	if (count > LONGEST_LIST || bucket.shift > radix->widest_list)
		return HUGE_VALF;
	return share * (TIME_OF_LIST + (float)TIME_OF_HALVING * (float)bit_length(count - 1)) +
	       radix->run_price * (float)count;
}

/* For a bucket of two runs that may be a list: the halvings that part them. For any other, 0. */
static unsigned levels_of_pair(const Radix *radix, Bucket bucket)
{
	if (bucket.last_run != bucket.first_run + 1 || bucket.shift > radix->widest_list)
		return 0;
	return bucket.shift - lowest_bit(run_first(radix->runs, bucket.last_run));
}

/* Such a pair is a list, or one index that parts it. Returns the stride. */
static unsigned choose_for_pair(const Radix *radix, Bucket bucket, float *price)
{
	unsigned levels = levels_of_pair(radix, bucket);
	float share = (float)share_of(radix, bucket);
	float indexed = levels > STRIDES
	                        ? HUGE_VALF
	                        : share * TIME_OF_INDEX + radix->node_price * (float)(1 << levels);

	*price = MIN(price_of_list(radix, bucket, share), indexed);
	return *price == indexed ? levels : 0;
}

/* Adds to sums[d] the least price of the buckets d levels down. The top one must be an index. */
static void choose(Radix *radix, Bucket bucket, float *sums, bool is_top)
{
	float below[STRIDES] = {0}, best;
	Bucket halves[2];

	if (bucket.first_run == bucket.last_run)
		return;
	if (levels_of_pair(radix, bucket) > 0 && !is_top) {
		(void)choose_for_pair(radix, bucket, &best);
		for (unsigned d = MIN(levels_of_pair(radix, bucket), STRIDES); d-- > 0;)
			sums[d] += best;
		return;
	}

	size_t place = radix->choice_count++;
	float share = (float)share_of(radix, bucket);
	unsigned stride = 0, most = MIN(bucket.shift - radix->grain, STRIDES);

	RESERVE(radix->choices, radix->choice_capacity, radix->choice_count);
	halve(radix, bucket, halves);
	choose(radix, halves[0], below, false);
	choose(radix, halves[1], below, false);
	best = is_top ? HUGE_VALF : price_of_list(radix, bucket, share);
	for (unsigned d = 1; d <= most; d++) {
		float price =
			share * TIME_OF_INDEX + radix->node_price * (float)(1 << d) + below[d - 1];

		price += is_top ? (float)time_of_load(NODE_BYTES << d) : 0;

		stride = price < best ? d : stride;
		best = MIN(price, best);
	}
	radix->choices[place] = (Choice){stride & ((1 << STRIDE_BITS) - 1),
	                                 radix->choice_count & ((1 << END_BITS) - 1)};
	sums[0] += best;
	for (unsigned d = 1; d < STRIDES; d++)
		sums[d] += below[d - 1];
}

static uint64_t add_list(Radix *radix, Bucket bucket)
{
	size_t count = bucket.last_run - bucket.first_run + 1, first = radix->starts.count;
	const Draft *draft = radix->draft;
	double share = share_of(radix, bucket);

	radix->listed += share;
	radix->halvings[bit_length(count - 1)] += share;
	for (size_t i = 0; i < count && draft != NULL; i++) {
		uint64_t start = run_first(radix->runs, bucket.first_run + i) - draft->piece->base;

		radix->starts.items[first + i] =
			i == 0 ? 0 : start >> radix->grain & low_bits(radix->starts.bits);
		radix->values.items[first + i] = radix->runs->items[bucket.first_run + i].value;
	}
	radix->starts.count = radix->values.count += count;
	return (uint64_t)first << NODE_TAG_BITS | (count - 1);
}

/* Where a walk over the buckets is: among the choices, among the nodes, and how deep. */
typedef struct {
	size_t choice, node;
	unsigned depth;
} Spot;

static uint64_t add_index(Radix *radix, Bucket bucket, unsigned stride, Spot spot);

static uint64_t node_for(Radix *radix, Bucket bucket, Spot spot)
{
	float price;
	unsigned stride = 0;

	if (levels_of_pair(radix, bucket) > 0)
		stride = choose_for_pair(radix, bucket, &price);
	else if (bucket.first_run != bucket.last_run)
		stride = radix->choices[spot.choice].stride;
	if (stride > 0)
		return add_index(radix, bucket, stride, spot);
	radix->depths[spot.depth] += share_of(radix, bucket);
	if (bucket.first_run < bucket.last_run)
		return add_list(radix, bucket);
	return radix->runs->items[bucket.first_run].value << NODE_TAG_BITS;
}

/* Fills the nodes of the buckets that lie so many levels down. */
static void fill(Radix *radix, Bucket bucket, unsigned levels, Spot spot)
{
	Bucket halves[2];

	if (levels == 0 || bucket.first_run == bucket.last_run) {
		uint64_t node = node_for(radix, bucket, spot);

		for (size_t i = 0; i < (size_t)1 << levels && radix->nodes.items != NULL; i++)
			radix->nodes.items[spot.node + i] = node;
		return;
	}
	halve(radix, bucket, halves);
	spot.choice++;
	fill(radix, halves[0], levels - 1, spot);
	if (halves[0].first_run < halves[0].last_run && levels_of_pair(radix, halves[0]) == 0)
		spot.choice = radix->choices[spot.choice].end;
	spot.node += (size_t)1 << (levels - 1);
	fill(radix, halves[1], levels - 1, spot);
}

static uint64_t add_index(Radix *radix, Bucket bucket, unsigned stride, Spot spot)
{
	unsigned shift = bucket.shift - stride;
	uint64_t offset = radix->draft != NULL ? bucket.first - radix->draft->piece->base : 0;
	size_t first = radix->nodes.count;

	radix->nodes.count += (size_t)1 << stride;
	fill(radix, bucket, stride, (Spot){spot.choice, first, spot.depth + 1});
	return ((first - (offset >> shift)) & low_bits(NODE_NUMBER_BITS)) << NODE_TAG_BITS |
	       NODE_INNER | shift;
}

/* Makes the choices for these runs, and counts what they come to. `top` gets their bucket. */
static Radix radix_new(Draft draft, uint64_t low, uint64_t high, unsigned value_bits, Bucket *top)
{
	size_t count = draft.end_run - draft.first_run;
	unsigned shift = bit_length(low ^ high), start_bits = draft.offer->start_bits;
	Radix radix = {draft.runs,
	               NEW(RunShares, count),
	               .first_run = draft.first_run,
	               .grain = draft.grain,
	               .widest_list = draft.grain + start_bits,
	               .node_price = (float)(draft.offer->price * NODE_BYTES),
	               .run_price = (float)(draft.offer->price * (start_bits + value_bits) / 8)};
	float sums[STRIDES] = {0};
	double total = 0, before = 0;

	for (size_t run = draft.first_run; run < draft.end_run; run++)
		total += draft.shares[run];
	for (size_t i = 0, run = draft.first_run; i < count;
	     before += draft.shares[run++] / total, i++) {
		radix.shares[i].before = before;
		radix.shares[i].per_word = draft.shares[run] / total / run_width(draft.runs, run);
	}
	*top = (Bucket){low & ~low_bits(shift), draft.first_run, draft.end_run - 1, shift};
	radix.choices = NEW_ZEROED(Choice, radix.choice_capacity = count);
	choose(&radix, *top, sums, true);
	(void)add_index(&radix, *top, radix.choices[0].stride, (Spot){0});
	return radix;
}

static double time_of_radix(const Radix *radix, const Stretch *stretch, double bytes, uint8_t *sure)
{
	double load = stretch_load_time(stretch, bytes, bytes / stretch_span(stretch, 0)),
	       commonest = 0;
	double first = stretch_load_time(stretch, NODE_BYTES << radix->choices[0].stride, 0);
	double time = first + 4 * TIME_OF_OPERATION + 2 * TIME_OF_BRANCH;

	for (unsigned depth = 1; depth < DEPTHS; depth++) {
		time += radix->depths[depth] * (depth - 1) *
		        (load + 5 * TIME_OF_OPERATION + TIME_OF_BRANCH);
		commonest = MAX(commonest, radix->depths[depth]);
	}
	time += (1 - commonest + MIN(radix->listed, 1 - radix->listed)) * TIME_OF_SURPRISE;
	return time + radix->listed * 2 * load +
	       time_of_halvings(radix->halvings, TIME_OF_HALVING, sure);
}

static void offer_at(const Stretch *stretch, double price, unsigned start_bits, Offers *offers)
{
	const Survey *survey = stretch->survey;
	unsigned value_bits = whole_bits(stretch->code_bits);
	Offer offer = {.price = price, .structure = PIECE_RADIX, .start_bits = (uint8_t)start_bits};
	Draft draft = {NULL,
	               &offer,
	               survey->runs,
	               survey->traffic->shares,
	               stretch->first_run,
	               stretch->end_run,
	               .grain = stretch->grain};
	Bucket top;
	Radix radix = radix_new(draft, stretch->first, stretch->last, value_bits, &top);

	offer.bytes = (double)radix.nodes.count * NODE_BYTES +
	              (double)radix.starts.count * (start_bits + value_bits) / 8;
	offer.time = time_of_radix(&radix, stretch, offer.bytes, &offer.sure);
	offer.bytes += BYTES_OF_BUCKET + 2 * (BYTES_OF_LOOP + BYTES_OF_LOOK) +
	               offer.sure * BYTES_OF_HALVING;
	if (MAX(radix.nodes.count, radix.starts.count) >> NODE_NUMBER_BITS == 0)
		offers_add(offers, offer);
	free(radix.shares);
	free(radix.choices);
}

/* The narrowest starts that leave most runs with a neighbour in their bucket. */
static unsigned choose_start_bits(const Stretch *stretch)
{
	size_t count = stretch->end_run - stretch->first_run;
	unsigned bits = 16;

	for (; stretch->grain + bits < WORD_BITS; bits *= 2) {
		unsigned width = stretch->grain + bits;

		if (stretch->after->widths[width] - stretch->before->widths[width] < count / 2)
			break;
	}
	return bits;
}

void radix_offer(const Stretch *stretch, Offers *offers)
{
	/* What a byte more for each run may cost, in time. */
	static const double prices[] = {0.3, 1, 3, 12};
	size_t count = stretch->end_run - stretch->first_run;

	if (stretch->code_bits >> NODE_NUMBER_BITS != 0 || count > MOST_RUNS)
		return;
	for (size_t i = 0; i < COUNT_OF(prices); i++)
		offer_at(stretch, prices[i] / (double)count, choose_start_bits(stretch), offers);
}

void radix_build(Draft *draft)
{
	Piece *piece = draft->piece;
	Bucket top;
	Radix radix = radix_new(*draft, piece->low, piece->high, draft->stored_bits, &top);
	unsigned stride = radix.choices[0].stride, start_bits = draft->offer->start_bits;

	piece->base = top.first;
	radix.draft = draft;
	radix.nodes = array_new("nodes", radix.nodes.count, 8 * NODE_BYTES);
	radix.values = array_new("values", radix.starts.count + 1, draft->stored_bits);
	radix.starts = array_new("starts", radix.starts.count + 1, start_bits);
	radix.nodes.count = 0;
	radix.starts.count = radix.values.count = 0;
	(void)add_index(&radix, top, stride, (Spot){0});
	/* An array cannot be empty. */
	radix.starts.count = radix.values.count = MAX(radix.values.count, 1);
	piece_add(piece, (Step){radix.nodes, .slice = {top.shift - stride, WORD_BITS},
	                        .kind = STEP_DESCEND});
	piece_add(piece, (Step){radix.starts,
	                        draft->offer->sure,
	                        {draft->grain, start_bits},
	                        STEP_HALVE,
	                        true});
	piece_add(piece, (Step){radix.values, .kind = STEP_LOOK});
	free(radix.shares);
	free(radix.choices);
}
