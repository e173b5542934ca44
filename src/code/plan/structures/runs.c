/*
 * The starts of the runs in order, searched by halving. An index on the high bits narrows the
 * search to one bucket, and then only the low bits of each start need be kept.
 */
#include "base/bits.h"
#include "base/memory.h"
#include "code/plan/prices.h"
#include "code/plan/structures/structures.h"

enum { MOST_BUCKETS_PER_RUN = 16, MOST_SURE = 12 };

/* The predictor expects the loop to end where it most often does. */
static double time_with_sure(const double *shares, unsigned most, double time_of_one, unsigned sure)
{
	double time = 0, total = 0, early = 0, commonest = 0;

	for (unsigned count = 0; count <= most; count++) {
		time += shares[count] * MAX(count, sure) * time_of_one;
		total += shares[count];
		early += count <= sure ? shares[count] : 0;
		commonest = MAX(commonest, MAX(early, shares[count]));
	}
	return time + (total - commonest) * TIME_OF_SURPRISE +
	       (most > sure ? total * TIME_OF_BRANCH : 0);
}

double time_of_halvings(const double *shares, double time_of_one, uint8_t *sure)
{
	unsigned most = HALVINGS - 1;

	while (most > 0 && shares[most] <= 0)
		most--;

	double best = time_with_sure(shares, most, time_of_one, 0);

	for (unsigned count = 1; sure != NULL && count <= MIN(most, MOST_SURE); count++) {
		double time = time_with_sure(shares, most, time_of_one, count);

		if (time < best) {
			best = time;
			*sure = (uint8_t)count;
		}
	}
	return best;
}

/* A finger needs whole starts, and the end of the last run. */
static unsigned bits_of_starts(uint64_t last_start, uint64_t last, unsigned grain, unsigned shift,
                               bool moves_finger)
{
	if (moves_finger)
		return whole_bits(last + (last < UINT64_MAX));
	return whole_bits((last_start & low_bits(shift)) >> grain);
}

/* Once with a loop alone, which is the least code, and once with the halvings that pay. */
static void offer_halvings(const Stretch *stretch, Offer offer, unsigned start_bits, Offers *offers)
{
	unsigned shift = offer.shifts[0];
	size_t count = stretch->end_run - stretch->first_run;
	double shares[HALVINGS] = {0}, bytes = (double)count * start_bits / 8, lines = 0;
	double miss = stretch_load_time(stretch, bytes, 0) - TIME_OF_LOAD;

	shares[bit_length(count - 1)] = 1;
	for (unsigned i = 0; i < HALVINGS && shift != NO_INDEX; i++)
		shares[i] =
			(stretch->after->halvings[shift][i] - stretch->before->halvings[shift][i]) /
			stretch->share;
	/* The last halvings share a cache line. With no index, the first stay in the cache. */
	for (unsigned i = 1; i < HALVINGS; i++)
		lines += shares[i] * (1 + MAX((double)MIN(i, shift == NO_INDEX ? 10 : i) -
		                                      bit_length(8 * CACHE_LINE / 2 / start_bits),
		                              0));
	offer.time += lines * miss;
	offer.bytes += bytes + BYTES_OF_LOOK + BYTES_OF_LOOP;

	Offer unrolled = offer;

	offer.time += time_of_halvings(shares, TIME_OF_HALVING + TIME_OF_BRANCH, NULL);
	offers_add(offers, offer);
	unrolled.time += time_of_halvings(shares, TIME_OF_HALVING, &unrolled.sure);
	unrolled.bytes += unrolled.sure * BYTES_OF_HALVING;
	if (shift == NO_INDEX && unrolled.sure == bit_length(count - 1))
		unrolled.bytes -= BYTES_OF_LOOP;
	offers_add(offers, unrolled);
}

void runs_offer(const Stretch *stretch, bool moves_finger, Offers *offers)
{
	CodingOffer codings[MOST_CODINGS];
	unsigned coding_count = codings_for(stretch, true, codings);
	double count = (double)(stretch->end_run - stretch->first_run);
	uint64_t last_start =
		run_first(stretch->survey->runs, stretch->end_run - 1) - stretch->first;

	for (unsigned shift = stretch->grain + 1; shift <= NO_INDEX; shift++) {
		double buckets = shift == NO_INDEX ? 0 : stretch_span(stretch, shift);
		double entry = whole_bits((uint64_t)count) / 8.0, index = buckets * entry;
		unsigned bits = bits_of_starts(shift == NO_INDEX ? last_start : UINT64_MAX,
		                               stretch->last - stretch->first, stretch->grain,
		                               shift, moves_finger);
		Offer offer = {.structure = PIECE_RUNS,
		               .shifts = {(uint8_t)shift},
		               .moves_finger = moves_finger};

		if (shift != NO_INDEX && (shift >= stretch->survey->start_bits || buckets < 2 ||
		                          buckets > MOST_BUCKETS_PER_RUN * count))
			continue;
		for (const CodingOffer *coding = codings; coding < codings + coding_count;
		     coding++) {
			double values = count * coding->bits / 8;

			offer.coding = coding->coding;
			offer.time = coding->time +
			             (values > 0 ? stretch_load_time(stretch, values, 0) : 0);
			offer.bytes = coding->bytes + values + BYTES_OF_LOOK;
			if (shift != NO_INDEX) {
				offer.time += 5 * TIME_OF_OPERATION +
				              stretch_load_time(stretch, index,
				                                index / stretch_span(stretch, 0));
				offer.bytes += index + entry + BYTES_OF_BUCKET + 2 * BYTES_OF_SLICE;
			}
			offer_halvings(stretch, offer, bits, offers);
		}
	}
}

/* Each bucket's search starts from the run before it. Returns the most runs that one covers. */
static uint64_t add_index(Draft *draft, unsigned shift)
{
	Piece *piece = draft->piece;
	size_t count = draft->end_run - draft->first_run, run = 0;
	Array index = array_new("index", (size_t)((piece->high - piece->base) >> shift) + 2,
	                        whole_bits(count - 1));
	uint64_t most = 0;

	for (size_t bucket = 1; bucket < index.count; bucket++) {
		while (run + 1 < count &&
		       (run_first(draft->runs, draft->first_run + run + 1) - piece->base) >> shift <
		               bucket)
			run++;
		index.items[bucket] = run;
		most = MAX(most, run - index.items[bucket - 1] + 1);
	}
	piece_add(piece, (Step){index, .slice = {shift, WORD_BITS}, .kind = STEP_BUCKET});
	return most;
}

void runs_build(Draft *draft)
{
	Piece *piece = draft->piece;
	bool moves_finger = draft->offer->moves_finger;
	unsigned shift = draft->offer->shifts[0], grain = draft->grain, sure = draft->offer->sure;
	size_t count = draft->end_run - draft->first_run;
	Slice slice = {moves_finger ? 0 : grain,
	               moves_finger || shift == NO_INDEX ? WORD_BITS : shift - grain};

	piece->base = piece->low & ~low_bits(shift == NO_INDEX ? grain : shift);
	piece->count = shift == NO_INDEX ? count : 0;

	uint64_t most = shift == NO_INDEX ? count : add_index(draft, shift), greatest = 0;
	Array starts = array_new("starts", count + moves_finger, 0);

	for (size_t i = !moves_finger; i < starts.count; i++) {
		uint64_t start =
			i < count ? run_first(draft->runs, draft->first_run + i) : piece->last + 1;

		greatest |= starts.items[i] =
			(start - piece->base) >> slice.shift & low_bits(slice.bits);
	}
	starts.bits = whole_bits(greatest);
	sure = MIN(sure, bit_length(most - 1));
	piece_add(piece, (Step){starts, sure, slice, STEP_HALVE, sure < bit_length(most - 1)});
	if (moves_finger)
		piece_add(piece, (Step){.kind = STEP_KEEP});
	add_run_values(draft);
}
