/* Weights files, in and out. */
#include "read/format/files.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/bits.h"
#include "base/io/output.h"
#include "base/memory.h"
#include "base/number.h"
#include "read/format/framed_file.h"

enum { EXACT_DIGITS = 15, ENOUGH_DIGITS = 17, READ_DIGITS = 30, TEXT_BYTES = 64 };

#define IF_A_TRACE "if this is a trace, pipe it through lfreq first"

static Weight weight_of_decimal(const Decimal *decimal)
{
	size_t count = MIN(decimal_digits(decimal), READ_DIGITS);
	char text[TEXT_BYTES] = {decimal_digit(decimal, 0), '.'};
	double whole = text[0] - '0';

	for (size_t i = 1; i < count; i++) {
		text[i + 1] = decimal_digit(decimal, i);
		whole = 10 * whole + (text[i + 1] - '0');
	}
	/* With few digits both operands are exact, so the quotient is what strtod would give. */
	return weight_of(count <= EXACT_DIGITS ? whole / power_of_ten((unsigned)count - 1)
	                                       : strtod(text, NULL),
	                 decimal->exponent - 1);
}

static Weight read_weight(const FramedFile *file, size_t cell)
{
	Span text = span_trim(file->rows.row.cells[cell]);
	Decimal decimal;

	if (!decimal_parse(text, &decimal) || decimal.negative || decimal_digits(&decimal) == 0)
		die_at(file->rows.row.place,
		       "the weight \"%.*s\" is not a positive, finite number%s; "
		       "write it like 0.25 or 1e-9%s",
		       SHOWN(text), is_comma_number(text) ? ", for the comma in it" : "",
		       file->format == FORMAT_BARE ? ", or, " IF_A_TRACE : "");

	Weight weight = weight_of_decimal(&decimal);

	if (weight.exponent > MAX_WEIGHT_EXPONENT || weight.exponent < -MAX_WEIGHT_EXPONENT)
		die_at(file->rows.row.place,
		       "the exponent of \"%.*s\" is past the limit of 10^15; "
		       "bring the weights closer together",
		       SHOWN(text));
	return weight;
}

/* In a bare column, a key is the position of its row. */
static KeyCode implied_key(const FramedFile *file, const KeyRows *rows)
{
	/* An empty line would shift every key after it. */
	if (rows->count > 0 && file->rows.last_empty_line > rows->lines[rows->count - 1])
		die_at((Place){file->frame.place.file, file->rows.last_empty_line},
		       "a weight is missing; fill the empty line or take it out");
	file->codec->kind = KEYS_DEC;
	return code_of_integer((int64_t)rows->count + 1);
}

Weight *weights_read(FramedFile *file, Keys *keys)
{
	framed_start(file);

	size_t columns = file->format == FORMAT_BARE && file->columns == 1 ? 1 : 2, capacity = 1;
	Weight *by_row = NEW(Weight, capacity);
	KeyRows rows = {0};

	for (FramedLine line; (line = framed_next(file)) != FRAMED_DONE;) {
		if (line != FRAMED_ROW)
			continue;
		framed_need_cells(file, columns, columns,
		                  columns == 1 ? "one WEIGHT" : "KEY WEIGHT");
		RESERVE(by_row, capacity, rows.count + 1);
		by_row[rows.count] = read_weight(file, columns - 1);
		key_rows_add(&rows, file,
		             columns == 1 ? implied_key(file, &rows) : framed_key(file, 0));
	}
	key_rows_finish(&rows, file, keys, false);
	if (columns == 1)
		note_at((Place){file->frame.place.file, 0},
		        "read as the weights of the keys 1 to %zu; " IF_A_TRACE, rows.count);

	Weight *weights = NEW(Weight, rows.count);

	for (size_t rank = 0; rank < rows.count; rank++)
		weights[rank] = by_row[rows.items[rank].value];
	free(by_row);
	key_rows_free(&rows);
	return weights;
}

/* Returns the size of the text, which has no exponent or final zeros. */
static size_t spell_mantissa(double mantissa, char text[TEXT_BYTES])
{
	double scale = power_of_ten(EXACT_DIGITS - 1);
	uint64_t digits = (uint64_t)(mantissa * scale + 0.5);
	size_t size = EXACT_DIGITS + 1;

	if ((double)digits / scale == mantissa) {
		text[0] = *spell_unsigned(digits, text + size);
		text[1] = '.';
	} else {
		do
			snprintf(text, TEXT_BYTES, "%.*f", (int)size++ - 1, mantissa);
		while (size <= ENOUGH_DIGITS && strtod(text, NULL) != mantissa);
	}
	while (text[size - 1] == '0')
		size--;
	return size - (text[size - 1] == '.');
}

static void put_weight(Weight weight)
{
	enum { LEAST_PLAIN = -4, MOST_PLAIN = 15 };
	char mantissa[TEXT_BYTES], plain[TEXT_BYTES];
	Span text = {mantissa, spell_mantissa(weight.mantissa, mantissa)};
	Decimal decimal;

	if (weight.exponent >= LEAST_PLAIN && weight.exponent <= MOST_PLAIN &&
	    decimal_parse(text, &decimal)) {
		decimal.exponent += weight.exponent;
		put_span((Span){plain, decimal_spell(&decimal, plain, sizeof plain)});
		return;
	}
	put_span(text);
	put_string(weight.exponent < 0 ? "e-" : "e");
	put_number((uint64_t)imaxabs(weight.exponent));
}

void weights_write(const Weight *weights, const Keys *keys)
{
	framed_put_first_line(FORMAT_WEIGHTS, holdings_of(keys));
	framed_put_contents(keys->codec.kind, holdings_of(keys));
	for (uint32_t key = 0; key < keys->count; key++) {
		framed_put_key(&keys->codec, keys->codes[key], '\t');
		put_weight(weights[key]);
		put_char('\n');
	}
	framed_put_end();
}
