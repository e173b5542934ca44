/* Several sheets as one. Its runs start wherever a run of any of them does. */
#include "read/table/sheet.h"

#include "base/memory.h"

/* A sheet's runs, with the keys of the joint codec: each start, and the run's number or NONE. */
typedef struct {
	Item *starts;
	size_t count;
} Overlay;

static bool has_fractions(const Sheet *sheet)
{
	for (size_t i = 0; i < sheet->count && sheet->codec.kind == KEYS_DEC; i++)
		if (!codec_is_integer(&sheet->codec, sheet->starts[i]))
			return true;
	return sheet->are_reals;
}

static void check_alike(const Sheet *first, const Sheet *other)
{
	if (other->codec.kind != first->codec.kind)
		die_at((Place){other->file, 0},
		       "this table is read with %s keys, and %s with %s keys; write them alike, and if "
		       "they are already, say which they are with -k",
		       kind_of(&other->codec)->name, first->file, kind_of(&first->codec)->name);
	if (other->is_caseless != first->is_caseless)
		die_at((Place){other->file, 0},
		       "of this table and %s, only one has keys that match in either case; "
		       "give --ignore-case",
		       first->file);
}

static KeyCode joint_key(Sheet *joint, const Sheet *sheet, KeyCode code)
{
	KeyBuffer buffer;

	if (code_is_pooled(&sheet->codec, code))
		(void)key_parse_start(&joint->codec, codec_spell(&sheet->codec, code, &buffer),
		                      (Place){sheet->file, 0}, &code);
	return code;
}

/* All that the joint sheet is, but its runs and columns. A sheet with no rows has no say. */
static Sheet start_joint(const Sheet *sheets, size_t count)
{
	const Sheet *first = NULL;
	Sheet joint = {.codec.kind = sheets->codec.kind, .file = sheets->file};

	for (const Sheet *sheet = sheets; sheet < sheets + count; sheet++) {
		if (sheet->count == 0)
			continue;
		first = first != NULL ? first : sheet;
		check_alike(first, sheet);
		joint.codec.kind = sheet->codec.kind;

		KeyCode bottom = joint_key(&joint, sheet, sheet->bottom);

		if (sheet == first || codec_compare(&joint.codec, bottom, joint.bottom) < 0)
			joint.bottom = bottom;
		joint.are_ranges |= sheet->are_ranges;
		joint.are_reals |= has_fractions(sheet);
		joint.needs_integers |= sheet->needs_integers;
		joint.is_caseless |= sheet->is_caseless;
		joint.is_listing |= sheet->is_listing;
	}
	return joint;
}

/* Among ranges, a plain key is a range that stops at the very next key. */
static void add_end_of_key(Overlay *overlay, Sheet *joint, Place place)
{
	KeyCode key = overlay->starts[overlay->count - 1].key, next = key;
	Sum sum = kind_of(&joint->codec)
	                  ->next(&joint->codec, key, joint->are_reals ? EVERY_PLACE : 0, &next);

	if (sum == SUM_IMPOSSIBLE)
		die_at(place,
		       "another table has ranges, and the key \"%s\" cannot be made one, since no key is "
		       "the next after it; give it an END",
		       key_shown(&joint->codec, key).text);
	if (sum == SUM_FOUND)
		overlay->starts[overlay->count++] = (Item){next, NONE};
}

static Overlay overlay_of(Sheet *joint, const Sheet *sheet)
{
	Overlay overlay = {NEW(Item, 2 * sheet->count), 0};

	for (size_t run = 0; run < sheet->count; run++) {
		KeyCode key = joint_key(joint, sheet, sheet->starts[run]);

		/* The key before may end just where this one is. */
		if (overlay.count > 0 && overlay.starts[overlay.count - 1].key == key)
			overlay.count--;
		overlay.starts[overlay.count++] = (Item){key, run};
		if (joint->are_ranges && !sheet->are_ranges)
			add_end_of_key(&overlay, joint, sheet->columns->given[run].place);
	}
	return overlay;
}

/* Ranges start at the bottom, so that a sheet's own default reaches down to it. */
static void merge_starts(Sheet *joint, const Overlay *overlays, size_t count)
{
	size_t total = 1, listed = 0;

	for (size_t i = 0; i < count; i++)
		total += overlays[i].count;

	Item *all = NEW(Item, total);

	if (joint->are_ranges && kind_is_numeric(joint->codec.kind))
		all[listed++].key = joint->bottom;
	for (size_t i = 0; i < count; i++)
		for (size_t run = 0; run < overlays[i].count; run++)
			all[listed++] = overlays[i].starts[run];
	codec_sort(&joint->codec, all, listed);
	joint->starts = NEW(KeyCode, listed);
	for (size_t i = 0; i < listed; i++)
		if (i == 0 || all[i].key != all[i - 1].key)
			joint->starts[joint->count++] = all[i].key;
	free(all);
}

static bool are_integers(ValueKind kind)
{
	return kind == VALUES_DEC || kind == VALUES_HEX;
}

/*
 * Code points go with sequences, and any integers with names. Decimals stay unsettled, so that the
 * default may still make names of them.
 */
static ValueKind joint_kind(const TextColumn *joint, const TextColumn *column, const char *file)
{
	ValueKind one = joint->kind,
		  other = column->kind == VALUES_DEC ? VALUES_UNSETTLED : column->kind;

	if (joint->texts.count == 0 || one == other)
		return other;
	if (column->texts.count == 0)
		return one;
	if (one != VALUES_SEQUENCES && other != VALUES_SEQUENCES)
		return one == VALUES_NAMES || other == VALUES_NAMES ? VALUES_NAMES
		                                                    : VALUES_UNSETTLED;
	if (!are_integers(one) && !are_integers(other))
		die_at((Place){file, 0},
		       "the column \"%s\" has sequences in one table, and other values in another; "
		       "give the tables different names, or --value-types sequence",
		       column->name);
	return VALUES_SEQUENCES;
}

/* The joint column of that name, which is new if there was none. */
static TextColumn *column_named(Sheet *joint, const char *name, const char *file)
{
	for (size_t i = 0; i < joint->column_count; i++)
		if (strcmp(joint->columns[i].name, name) == 0)
			return &joint->columns[i];
	if (joint->column_count == MOST_COLUMNS)
		die_at((Place){file, 0},
		       "the tables have more than %d columns together; leave some out",
		       MOST_COLUMNS);

	TextColumn *column = &joint->columns[joint->column_count++];

	*column = (TextColumn){memory_format("%s", name), .given = NEW(Given, joint->count),
	                       .own_default = NONE};
	for (size_t i = 0; i < joint->count; i++)
		column->given[i] = (Given){NONE, {file, 0}};
	return column;
}

static void lay_column(Sheet *joint, const Sheet *sheet, TextColumn *column, Overlay overlay)
{
	TextColumn *under = column_named(joint, column->name, sheet->file);
	Given outside = {NONE, {sheet->file, 0}}, held = outside;

	column_settle(column, sheet->count);
	under->kind = joint_kind(under, column, sheet->file);

	uint32_t *numbers = NEW(uint32_t, column->texts.count);

	for (size_t i = 0; i < column->texts.count; i++)
		numbers[i] = (uint32_t)pool_intern(&under->texts, pool_get(&column->texts, i));
	for (size_t i = 0, next = 0; i < joint->count; i++) {
		if (next < overlay.count && overlay.starts[next].key == joint->starts[i]) {
			uint64_t run = overlay.starts[next++].value;

			held = run == NONE ? outside : column->given[run];
		} else if (!joint->are_ranges) {
			held = outside;
		}
		/* Earlier values show through the keys that a set lacks. */
		if (held.value == NONE && !sheet->is_set)
			held.value = column->own_default;
		if (held.value != NONE)
			under->given[i] = (Given){numbers[held.value], held.place};
	}
	if (column->own_default != NONE && (!sheet->is_set || under->own_default == NONE))
		under->own_default = numbers[column->own_default];
	free(numbers);
}

Sheet sheets_join(Sheet *sheets, size_t count)
{
	if (count == 1)
		return *sheets;

	Sheet joint = start_joint(sheets, count);
	Overlay *overlays = NEW(Overlay, count);

	for (size_t i = 0; i < count; i++)
		overlays[i] = overlay_of(&joint, &sheets[i]);
	merge_starts(&joint, overlays, count);
	joint.columns = NEW(TextColumn, MOST_COLUMNS);
	for (size_t i = 0; i < count; i++) {
		for (size_t column = 0; column < sheets[i].column_count; column++)
			lay_column(&joint, &sheets[i], &sheets[i].columns[column], overlays[i]);
		free(overlays[i].starts);
		sheet_free(&sheets[i]);
	}
	free(overlays);
	return joint;
}
