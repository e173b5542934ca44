/* Trees and forests, in and out. */
#include "read/format/files.h"

#include <inttypes.h>

#include "base/bits.h"
#include "base/io/output.h"
#include "base/memory.h"
#include "core/kinds/codec.h"
#include "read/format/framed_file.h"

typedef struct {
	KeyCode key, owner;
	uint64_t line;
	uint32_t depth;
} MemberRow;

typedef struct {
	FramedFile *file;
	Keys *keys;
	KeyRows rows;
	uint32_t *depths; /* by row */
	uint32_t *places; /* likewise, in free order */
	size_t depths_capacity, places_capacity;
	MemberRow *members;
	size_t member_count, members_capacity;
} TreeRows;

static _Noreturn void die_of_row(const TreeRows *read, uint64_t line, KeyCode code,
                                 const char *problem)
{
	die_at((Place){read->file->frame.place.file, line}, "the key \"%s\" %s",
	       key_shown(&read->keys->codec, code).text, problem);
}

static const char no_tree[] = "has a depth that fits no search tree: one key must have depth 0, "
			      "and each other lie one below its parent; "
			      "restore the rows, or build the tree again with lfopt";

static bool has_places(const FramedFile *file)
{
	return (file->holdings & HOLDS_PLACES) != 0;
}

static void read_row(TreeRows *read)
{
	FramedFile *file = read->file;

	if (has_places(file))
		framed_need_cells(file, 3, 3, "KEY DEPTH PLACE");
	else if (file->format == FORMAT_TREE)
		framed_need_cells(file, 2, 2, "KEY DEPTH");
	else
		framed_need_cells(file, 2, 3, "KEY DEPTH, or in a forest KEY DEPTH OWNER");

	KeyCode key = framed_key(file, 0);
	uint64_t written = framed_whole(file, 1, "depth");
	uint32_t depth = (uint32_t)MIN(written, MAX_KEYS);

	if (has_places(file)) {
		uint64_t place = framed_whole(file, 2, "place");

		RESERVE(read->places, read->places_capacity, read->rows.count + 1);
		read->places[read->rows.count] = (uint32_t)MIN(place, MAX_KEYS);
	} else if (file->rows.row.filled == 3) {
		RESERVE(read->members, read->members_capacity, read->member_count + 1);
		read->members[read->member_count++] =
			(MemberRow){key, framed_key(file, 2), file->rows.row.place.line, depth};
		return;
	}
	RESERVE(read->depths, read->depths_capacity, read->rows.count + 1);
	read->depths[read->rows.count] = depth;
	key_rows_add(&read->rows, file, key);
}

static _Noreturn void die_of_rank(const TreeRows *read, uint32_t rank, const char *problem)
{
	Item item = read->rows.items[rank];

	die_of_row(read, read->rows.lines[item.value], item.key, problem);
}

static uint32_t *finish_places(const TreeRows *read)
{
	uint32_t count = read->keys->count, *places = NEW(uint32_t, count);
	bool *is_taken = NEW_ZEROED(bool, count);

	for (uint32_t rank = 0; rank < count; rank++) {
		places[rank] = read->places[read->rows.items[rank].value];
		if (places[rank] >= count || is_taken[places[rank]])
			die_of_rank(read, rank,
			            "has a place that is taken or too high: the rows must have the "
			            "places 0, 1, 2 and so on, each once; "
			            "restore them, or build the tree again with lfopt");
		is_taken[places[rank]] = true;
	}
	free(is_taken);
	return places;
}

static Forest finish_tree(TreeRows *read)
{
	Keys *keys = read->keys;

	key_rows_finish(&read->rows, read->file, keys, false);

	Forest forest = {.tree = tree_new(keys->count), .has_ranges = keys->are_ranges};

	if (has_places(read->file))
		forest.places = finish_places(read);
	for (uint32_t rank = 0; rank < keys->count; rank++)
		forest.tree.depth[forest_place(&forest, rank)] =
			read->depths[read->rows.items[rank].value];

	uint32_t fault = tree_find_fault(forest.tree);

	for (uint32_t rank = 0; rank < keys->count && fault != NONE; rank++)
		if (forest_place(&forest, rank) == fault)
			die_of_rank(read, rank, no_tree);
	return forest;
}

static uint64_t rank_in_forest(const TreeRows *read, KeyCode code, uint64_t line)
{
	uint32_t rank = keys_rank_of(read->keys, code);

	if (rank == NONE)
		die_of_row(read, line, code,
		           "is not in the forest's complete tree; "
		           "build it again with lfopt -m multi");
	return rank;
}

static void finish_successors(const TreeRows *read, Forest *forest)
{
	size_t count = read->member_count;
	Item *order = NEW(Item, count);

	for (size_t i = 0; i < count; i++) {
		MemberRow row = read->members[i];
		uint64_t owner = rank_in_forest(read, row.owner, row.line);

		order[i] = (Item){owner << 32 | rank_in_forest(read, row.key, row.line), i};
	}
	sort_items(order, count);
	forest->starts = NEW_ZEROED(size_t, (size_t)forest->tree.size + 1);
	forest->members = NEW(uint32_t, count);
	forest->depths = NEW(uint32_t, count);
	for (size_t i = 0; i < count; i++) {
		MemberRow row = read->members[order[i].value];

		if (i > 0 && order[i].key == order[i - 1].key)
			die_of_row(read, row.line, row.key,
			           "is repeated in its owner's tree; keep one row for it");
		forest->starts[(order[i].key >> 32) + 1]++;
		forest->members[i] = (uint32_t)order[i].key;
		forest->depths[i] = row.depth;
	}
	for (uint32_t owner = 0; owner < forest->tree.size; owner++) {
		forest->starts[owner + 1] += forest->starts[owner];

		uint32_t fault = tree_find_fault(forest_tree_of(forest, owner));

		if (fault != NONE) {
			MemberRow row = read->members[order[forest->starts[owner] + fault].value];

			die_of_row(read, row.line, row.key, no_tree);
		}
	}
	free(order);
}

static bool came_earlier(const void *context, uint32_t a, uint32_t b)
{
	const Item *items = context;

	return items[a].value < items[b].value;
}

static Tree read_insertions(FramedFile *file, Keys *keys)
{
	KeyRows rows = {0};

	while (framed_next(file) != FRAMED_DONE) {
		/* Several keys are a list only if their line is the only one. */
		if (file->columns > 1 && rows.count > 0)
			framed_die_of_format(file, FORMAT_TREE);
		framed_need_cells(file, 1, file->columns, "one KEY");
		for (size_t cell = 0; cell < file->rows.row.filled; cell++)
			key_rows_add(&rows, file, framed_key(file, cell));
	}
	key_rows_finish(&rows, file, keys, true);
	if (rows.count > keys->count)
		note_at((Place){file->frame.place.file, 0},
		        "read as an order of insertion, leaving out %zu repeated key%s; "
		        "for the best tree for a trace, pipe it through lfreq and lfopt",
		        rows.count - keys->count, PLURAL(rows.count - keys->count));

	LinkedTree linked = linked_by_rank(keys->count, came_earlier, rows.items);
	Tree tree = linked_to_depths(linked);

	linked_free(&linked);
	key_rows_free(&rows);
	return tree;
}

Origin origin_peek(FramedFile *file)
{
	enum { LINES_ABOVE_ROWS = 8 };
	Lines ahead = lines_ahead(file->lines, LINES_ABOVE_ROWS);
	Origin origin = {0};

	for (Span line, label, value; lines_next(&ahead, &line);) {
		if (!take_word(&line, true, &label) || !take_word(&line, true, &value))
			continue;
		if (span_is(label, "#model"))
			origin.model = span_is(value, "lazy")   ? "lazy"
			               : span_is(value, "root") ? "root"
			                                        : NULL;
		if (span_is(label, "#cost"))
			origin.has_cost =
				parse_whole(value, &origin.cost) && origin.cost <= MAX_COST;
	}
	return origin;
}

Forest forest_read(FramedFile *file, Keys *keys)
{
	TreeRows read = {.file = file, .keys = keys};
	bool bare = file->format == FORMAT_BARE;

	framed_start(file);
	if (bare ? file->columns == 3
	         : file->format != FORMAT_TREE && file->format != FORMAT_FOREST)
		framed_die_of_format(file, FORMAT_TREE);
	if (bare && file->columns != 2)
		return (Forest){.tree = read_insertions(file, keys)};
	for (FramedLine line; (line = framed_next(file)) != FRAMED_DONE;)
		if (line == FRAMED_ROW)
			read_row(&read);

	Forest forest = finish_tree(&read);

	key_rows_free(&read.rows);
	free(read.places);
	free(read.depths);
	if (file->format == FORMAT_FOREST || read.member_count > 0)
		finish_successors(&read, &forest);
	free(read.members);
	return forest;
}

Forest forest_read_file(const char *path, Keys *keys)
{
	FramedFile file = framed_open(path, LINES_OF_ROWS, &keys->codec);
	Forest forest = forest_read(&file, keys);

	framed_close(&file);
	return forest;
}

void forest_write(const Forest *forest, const Keys *keys, Origin origin)
{
	bool has_successors = forest_has_successors(forest);
	Holdings holdings = holdings_of(keys) | (forest->places != NULL ? HOLDS_PLACES : 0);
	const Codec *codec = &keys->codec;

	framed_put_first_line(has_successors ? FORMAT_FOREST : FORMAT_TREE, holdings);
	framed_put_contents(codec->kind, holdings);
	put_format("#model\t%s\n#method\t%s\n", origin.model, origin.method);
	if (origin.has_cost)
		put_format("#cost\t%" PRIu64 "\n", origin.cost);
	for (uint32_t key = 0; key < keys->count; key++) {
		framed_put_key(codec, keys->codes[key], '\t');
		put_number_cell(forest->tree.depth[forest_place(forest, key)],
		                forest->places != NULL ? '\t' : '\n');
		if (forest->places != NULL)
			put_number_cell(forest->places[key], '\n');
	}
	for (uint32_t owner = 0; owner < keys->count && has_successors; owner++) {
		for (size_t i = forest->starts[owner]; i < forest->starts[owner + 1]; i++) {
			framed_put_key(codec, keys->codes[forest->members[i]], '\t');
			put_number_cell(forest->depths[i], '\t');
			framed_put_key(codec, keys->codes[owner], '\n');
		}
	}
	framed_put_end();
}
