/*
 * Writes headers whose plans differ by one step each, and names them on standard output. Their
 * differences in time and bytes are the prices in src/code/plan/prices.h. The keys are below 8,192.
 */
#include "base/io/output.h"
#include "base/memory.h"
#include "code/emit/lookup.h"

enum { WORDS = 8192, BYTE_VALUES = 256 };

static Step look(size_t count, unsigned bits, Slice slice)
{
	Step step = {array_new("values", count, bits), .slice = slice, .kind = STEP_LOOK};

	for (size_t i = 0; i < count; i++)
		step.array.items[i] = scramble(i + 1) & low_bits(bits);
	return step;
}

static Piece piece_of_a_load(uint64_t first, uint64_t last)
{
	Piece piece = {first, last, first, last, .share = 1, .structure = PIECE_TRIE};

	piece_add(&piece, look(WORDS, 8, (Slice){0, 64}));
	return piece;
}

static Piece with_step(Step step)
{
	Piece piece = piece_of_a_load(0, UINT64_MAX);

	piece_add(&piece, step);
	return piece;
}

static Piece piece_of_halvings(unsigned halvings)
{
	Piece piece = {.last = UINT64_MAX,
	               .high = UINT64_MAX,
	               .count = UINT64_C(1) << halvings,
	               .structure = PIECE_RUNS};
	Step step = {array_new("starts", (size_t)piece.count, 16),
	             halvings,
	             {0, 64},
	             .kind = STEP_HALVE};

	for (size_t i = 0; i < piece.count; i++)
		step.array.items[i] = i * WORDS >> halvings;
	piece_add(&piece, step);
	return piece;
}

/* The offset is always the same, so that the loop's end is no surprise. */
static Piece piece_of_a_scan(size_t runs)
{
	Piece piece = {.last = UINT64_MAX,
	               .low = WORDS,
	               .high = UINT64_MAX,
	               .count = 1,
	               .structure = PIECE_LENGTHS};
	Step scan = {array_new("lengths", runs + 1, 8), .kind = STEP_SCAN};

	for (size_t i = 0; i < runs; i++)
		scan.array.items[i] = 1 + i % 2;
	piece_add(&piece, (Step){array_new("starts", 2, 16), 1, {0, 64}, .kind = STEP_HALVE});
	piece_add(&piece, (Step){.slice = {0, 64}, .kind = STEP_REBASE});
	piece_add(&piece, scan);
	return piece;
}

static Piece piece_of_a_hash(void)
{
	Piece piece = {
		.last = UINT64_MAX, .high = UINT64_MAX, .code = 1, .structure = PIECE_SCATTERED};
	Step hash = look(BYTE_VALUES, 8, (Slice){56, 64}), check = look(WORDS, 16, (Slice){0, 64});

	hash.kind = STEP_HASH;
	hash.number = HASH_MIXER;
	check.kind = STEP_CHECK;
	piece_add(&piece, hash);
	piece_add(&piece, check);
	piece_add(&piece, look(WORDS, 8, (Slice){0}));
	return piece;
}

static void write_plan(const char *name, Piece *pieces, uint32_t count)
{
	Keys keys = {0};
	Column column = {.name = (char[]){UNNAMED_COLUMN}};
	Codebook book = {&(Member){&column, .type = {.bits = 8}}, .member_count = 1};
	Plan plan = {.words = {pieces, .count = count},
	             .key_type = C_UNSIGNED,
	             .code_bits = 8,
	             .bytes = WORDS};
	Renderer renderer = {{&keys, .type = C_UNSIGNED}, .prefix = name};
	Snippet path = snippet_of("%s.h", name);

	output_open(path.text);
	put_lookup(&renderer, &plan, &book, name);
	output_close();
	puts(name);
	for (uint32_t i = 0; i < count; i++)
		piece_free(&pieces[i]);
}

static void write_piece(const char *name, Piece piece)
{
	write_plan(name, &piece, 1);
}

static void write_cut(const char *name, uint64_t cut)
{
	write_plan(name, (Piece[]){piece_of_a_load(0, cut - 1), piece_of_a_load(cut, UINT64_MAX)},
	           2);
}

int main(void)
{
	Piece bare = {.last = UINT64_MAX,
	              .high = UINT64_MAX,
	              .steps = {{.kind = STEP_ADD}},
	              .step_count = 1,
	              .structure = PIECE_SUM};
	Piece clamped = piece_of_a_load(0, UINT64_MAX), called = piece_of_a_load(0, UINT64_MAX);
	Step sliced = look(4 * BYTE_VALUES, 8, (Slice){3, 2});

	clamped.high = WORDS - 1;
	called.cold_count = 1;
	sliced.number = 2;
	write_piece("bare", bare);
	write_piece("load", piece_of_a_load(0, UINT64_MAX));
	write_piece("loads", with_step(look(BYTE_VALUES, 8, (Slice){0})));
	write_piece("sliced", with_step(sliced));
	write_piece("unpacked", with_step(look(BYTE_VALUES, 4, (Slice){0})));
	write_piece("clamped", clamped);
	write_piece("called", called);
	write_piece("halved4", piece_of_halvings(4));
	write_piece("halved8", piece_of_halvings(8));
	write_piece("scanned8", piece_of_a_scan(8));
	write_piece("scanned24", piece_of_a_scan(24));
	write_piece("hashed", piece_of_a_hash());
	write_cut("uncrossed", WORDS);
	write_cut("crossed", WORDS / 2);
	return 0;
}
