#include "code/plan/survey.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/random.h"
#include "base/real.h"
#include "code/plan/prices.h"

enum { USUAL_RUN_BYTES = 4 };

/* In a table of more runs, only one in so many blocks is looked at, by its hash. */
enum { MOST_RUNS_IN_FULL = 500000, SAMPLE = 8 };

static size_t corner(const Survey *survey, unsigned row, unsigned column)
{
	return (size_t)row * (survey->cell_count + 1) + column;
}

static void total_runs(Survey *survey, const uint32_t *cell_of)
{
	const WordRuns *runs = survey->runs;

	for (size_t run = 0; run < runs->count; run++) {
		Totals *totals = &survey->totals[cell_of[run] + 1];
		double share = survey->traffic->shares[run], surprise = -share * real_lg(share);

		totals->share += share;
		totals->run_entropy += surprise;
		totals->word_entropy += surprise + share * real_lg(run_width(runs, run));
		totals->sum_breaks += !run_continues_sum(runs, run);
		totals->widths[bit_length((run_last(runs, run) - run_first(runs, run) + 1) | 1)]++;
		survey->edge_bits[cell_of[run]] |= run_first(runs, run);
		survey->code_bits[cell_of[run]] |= runs->items[run].value;
	}
}

/* A search needs no halving in a bucket where no run starts. Within a run, searches fall evenly. */
static void total_halvings(Survey *survey, const uint32_t *cell_of, unsigned shift)
{
	const WordRuns *runs = survey->runs;
	double width = (double)(UINT64_C(1) << shift);

	for (size_t first = 0, end; first < runs->count; first = end) {
		for (end = first + 1; end < runs->count && run_first(runs, end) >> shift ==
		                                                   run_first(runs, first) >> shift;)
			end++;
		for (size_t run = first; run < end; run++) {
			double *halvings = survey->totals[cell_of[run] + 1].halvings[shift];
			double share = survey->traffic->shares[run];
			double inside = run + 1 < end
			                        ? share
			                        : share * MIN(width / run_width(runs, run), 1);

			halvings[bit_length(end - first)] += inside;
			halvings[0] += share - inside;
		}
	}
}

static void accumulate(Totals *totals, const Totals *before)
{
	for (unsigned bits = WORD_BITS; bits > 0; bits--)
		totals->widths[bits - 1] += totals->widths[bits];
	totals->share += before->share;
	totals->run_entropy += before->run_entropy;
	totals->word_entropy += before->word_entropy;
	totals->sum_breaks += before->sum_breaks;
	for (unsigned bits = 0; bits <= WORD_BITS; bits++)
		totals->widths[bits] += before->widths[bits];
	for (unsigned shift = 0; shift < WORD_BITS; shift++)
		for (unsigned i = 0; i < HALVINGS; i++)
			totals->halvings[shift][i] += before->halvings[shift][i];
}

/* Loose searches follow each other at random. Moves within a cell do not matter. */
static void total_moves(Survey *survey, const uint32_t *cell_of)
{
	const Traffic *traffic = survey->traffic;
	unsigned cells = survey->cell_count;
	double *moves = survey->moves, *loose = NEW_ZEROED(double, cells), all_loose = 0;

	for (size_t run = 0; run < survey->runs->count; run++) {
		loose[cell_of[run]] += traffic->loose[run];
		all_loose += traffic->loose[run];
	}
	for (const Move *move = traffic->moves; move < traffic->moves + traffic->move_count; move++)
		moves[corner(survey, cell_of[move->from] + 1, cell_of[move->to] + 1)] +=
			move->share;
	for (unsigned from = 0; from < cells; from++) {
		double row = 0;

		for (unsigned to = 0; to < cells; to++) {
			double *sum = &moves[corner(survey, from + 1, to + 1)];

			row += *sum + loose[from] * loose[to] / all_loose;
			*sum = row + moves[corner(survey, from, to + 1)];
		}
	}
	free(loose);
}

/* A block is new to each stretch that starts past the last cell which had it. */
static void meet_block(const Survey *survey, Map *last_cells, uint64_t content, unsigned cell,
                       uint32_t weight, uint32_t *blocks)
{
	Item *slot = map_put(last_cells, content);

	blocks[corner(survey, (unsigned)slot->value, cell + 1)] += slot->value <= cell ? weight : 0;
	slot->value = cell + 1;
}

/* Blocks are told apart by a hash of their runs, which is good enough for an estimate. */
static void total_blocks(const Survey *survey, const uint32_t *cell_of, unsigned shift,
                         uint32_t *blocks)
{
	const WordRuns *runs = survey->runs;
	uint64_t mask = (UINT64_C(1) << shift) - 1, content = 0;
	uint32_t sample = runs->count > MOST_RUNS_IN_FULL ? SAMPLE : 1;
	Map last_cells = {0};

	for (size_t run = 0; run < runs->count; run++) {
		uint64_t first = run_first(runs, run), last = run_last(runs, run);
		uint64_t plain = scramble(runs->items[run].value + 1), rest = -first & mask;

		if (rest > 0)
			content = scramble(content + rest) + plain;
		if (rest > 0 && last - first >= rest - 1 && (content & (sample - 1)) == 0)
			meet_block(survey, &last_cells, content, cell_of[run], sample, blocks);
		if (last - first < rest)
			continue;
		if (last - first - rest >= mask)
			meet_block(survey, &last_cells, plain, cell_of[run], 1, blocks);
		content = plain;
	}
	map_free(&last_cells);
	for (unsigned end = 1; end <= survey->cell_count; end++) {
		uint32_t fresh = 0;

		for (unsigned first = 0; first < end; first++) {
			fresh += blocks[corner(survey, first, end)];
			blocks[corner(survey, first, end)] =
				fresh + blocks[corner(survey, first, end - 1)];
		}
	}
}

static unsigned grain_of(uint64_t edge_bits)
{
	return lowest_bit(edge_bits | SIGN_BIT);
}

Survey survey_new(const WordRuns *runs, const Traffic *traffic)
{
	Survey survey = {.runs = runs, .traffic = traffic};

	survey.firsts = cells_find(runs, traffic, &survey.cell_count);

	unsigned cells = survey.cell_count;
	size_t square = corner(&survey, cells + 1, 0);
	uint32_t *cell_of = NEW(uint32_t, runs->count);
	uint64_t edge_bits = 0;

	for (size_t run = 0, cell = 0; run < runs->count; run++) {
		if (run == survey.firsts[cell + 1])
			cell++;
		cell_of[run] = (uint32_t)cell;
		edge_bits |= run_first(runs, run);
	}
	survey.grain = grain_of(edge_bits);
	survey.start_bits = bit_length(edge_bits);
	survey.totals = NEW_ZEROED(Totals, cells + 1);
	survey.edge_bits = NEW_ZEROED(uint64_t, cells);
	survey.code_bits = NEW_ZEROED(uint64_t, cells);
	survey.moves = NEW_ZEROED(double, square);
	survey.blocks = NEW_ZEROED(uint32_t, square * BLOCK_SHIFTS);
	total_runs(&survey, cell_of);
	total_moves(&survey, cell_of);
	for (unsigned shift = survey.grain; shift < WORD_BITS; shift++) {
		if (shift < survey.start_bits)
			total_halvings(&survey, cell_of, shift);
		if (shift - survey.grain < BLOCK_SHIFTS)
			total_blocks(&survey, cell_of, shift,
			             survey.blocks + square * (shift - survey.grain));
	}
	for (unsigned cell = 0; cell < cells; cell++)
		accumulate(&survey.totals[cell + 1], &survey.totals[cell]);
	survey.footprint = MIN(stretch_of(&survey, 0, cells).busy_runs * CACHE_LINE,
	                       (double)runs->count * USUAL_RUN_BYTES);
	free(cell_of);
	return survey;
}

void survey_free(Survey *survey)
{
	free(survey->firsts);
	free(survey->totals);
	free(survey->edge_bits);
	free(survey->code_bits);
	free(survey->moves);
	free(survey->blocks);
}

/* The perplexity of a part of the searches. Rounding may leave nothing of a tiny part's entropy. */
static double spread(double entropy, double share)
{
	double bits = entropy / share + real_lg(share);

	return real_exp2(MIN(MAX(bits, 0), WORD_BITS));
}

Stretch stretch_of(const Survey *survey, unsigned first_cell, unsigned end_cell)
{
	const Totals *before = &survey->totals[first_cell], *after = &survey->totals[end_cell];
	Stretch stretch = {survey,
	                   before,
	                   after,
	                   survey->firsts[first_cell],
	                   survey->firsts[end_cell],
	                   .share = MAX(after->share - before->share, 0x1p-60),
	                   .first_cell = first_cell,
	                   .end_cell = end_cell};

	stretch.first = run_first(survey->runs, stretch.first_run);
	stretch.last = run_last(survey->runs, stretch.end_run - 1);
	stretch.busy_runs = spread(after->run_entropy - before->run_entropy, stretch.share);
	stretch.busy_words = spread(after->word_entropy - before->word_entropy, stretch.share);

	uint64_t edge_bits = stretch.last + 1;

	for (unsigned cell = first_cell; cell < end_cell; cell++) {
		edge_bits |= survey->edge_bits[cell];
		stretch.code_bits |= survey->code_bits[cell];
	}
	stretch.grain = grain_of(edge_bits);
	return stretch;
}

double stretch_blocks(const Stretch *stretch, unsigned shift)
{
	const Survey *survey = stretch->survey;
	size_t square = corner(survey, survey->cell_count + 1, 0);
	size_t at = corner(survey, stretch->first_cell, stretch->end_cell);

	if (shift <= stretch->grain)
		return survey->blocks[at];
	/* A block counts for the cell where it ends, so the last may be missing. */
	return MIN(survey->blocks[square * (shift - survey->grain) + at] + 1,
	           stretch_span(stretch, shift));
}

double stretch_load_time(const Stretch *stretch, double bytes, double per_word)
{
	const Survey *survey = stretch->survey;
	double used = stretch->busy_runs * CACHE_LINE + stretch->busy_words * per_word;
	double own = MIN(bytes, used), crowded = own * survey->traffic->total / stretch->share;

	/* The other pieces use the cache too. */
	return time_of_load(MAX(own, MIN(crowded, survey->footprint)));
}
