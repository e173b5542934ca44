#include "trees/draw/label.h"

#include "base/bits.h"
#include "base/io/output.h"
#include "core/kinds/codec.h"

Grouped grouped(uint64_t number)
{
	char digits[24], *end = digits + sizeof digits;
	Grouped result = {""};
	size_t size = 0;

	for (const char *digit = spell_unsigned(number, end); digit < end; digit++) {
		if (size > 0 && (end - digit) % 3 == 0)
			result.text[size++] = ',';
		result.text[size++] = *digit;
	}
	return result;
}

Phrase grouped_with_noun(uint64_t number, const char *singular, const char *plural)
{
	Phrase phrase = {""};

	APPEND(phrase.text, "%s %s", grouped(number).text, number == 1 ? singular : plural);
	return phrase;
}

/* The mark must be ASCII. */
static void add_mark(Label *label, const char *mark)
{
	size_t size = strlen(mark);

	memcpy(label->text + label->size, mark, size + 1);
	label->size += size;
	label->columns += size;
}

/* Keeps the characters that fit, with room for the dots after them. The label must be too wide. */
static void cut_short(Label *label, size_t most_columns)
{
	static const char dots[] = "...";
	Span rest = label_span(label);

	label->columns = 0;
	for (;;) {
		Span character = {rest.bytes, utf8_printable_size(rest)};

		if (label->columns + utf8_columns(character) + strlen(dots) > most_columns)
			break;
		label->columns += utf8_columns(character);
		rest = span_after(rest, character.size);
	}
	label->size -= rest.size;
	add_mark(label, dots);
}

void label_set(Label *label, Span text, size_t most_columns)
{
	text.size = MIN(text.size, MAX_KEY_BYTES);
	label->size = utf8_make_printable(text, label->text);
	label->columns = utf8_columns(label_span(label));
	if (label->columns > most_columns)
		cut_short(label, most_columns);
}

void label_set_key(Label *label, const Keys *keys, uint32_t rank, size_t most_columns)
{
	KeyBuffer buffer;

	label_set(label, key_printed(&keys->codec, keys->codes[rank], &buffer), most_columns);
	if (keys->are_ranges)
		add_mark(label, RANGE_MARK);
}

static void put_replacing(Span text, const char *special, const char *const *replacements)
{
	for (size_t i = 0; i < text.size; i++) {
		const char *found = strchr(special, text.bytes[i]);

		if (found != NULL)
			put_string(replacements[found - special]);
		else
			put_char(text.bytes[i]);
	}
}

void put_as_xml(Span text)
{
	put_replacing(text, "&<>\"", (const char *const[]){"&amp;", "&lt;", "&gt;", "&quot;"});
}

/* Graphviz expands entities even in plain labels. */
void put_as_dot(Span text)
{
	put_replacing(text, "&\\\"", (const char *const[]){"&amp;", "\\\\", "\\\""});
}

void put_xml_label(Span text, size_t most_columns)
{
	Label label;

	label_set(&label, text, most_columns);
	put_as_xml(label_span(&label));
}

void put_svg_start(size_t width, size_t height, const char *style)
{
	put_format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
	           "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%zu\" height=\"%zu\" "
	           "viewBox=\"0 0 %zu %zu\" xml:space=\"preserve\">\n<style>\n%s</style>\n"
	           "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
	           width, height, width, height, style);
}

void open_svg_text(double x, double y, const char *class)
{
	put_format("<text x=\"%.0f\" y=\"%.0f\" class=\"%s\">", x, y, class);
}

void put_svg_text(double x, double y, const char *class, Span text, size_t most_columns)
{
	open_svg_text(x, y, class);
	put_xml_label(text, most_columns);
	put_string("</text>\n");
}

int put_svg_swatch(int x, int y, const char *class, const char *meaning)
{
	enum { TEXT_LEFT = 17, LETTER_WIDTH = 7, GAP_AFTER = 17 };

	put_format("<rect x=\"%d\" y=\"%d\" width=\"12\" height=\"12\" class=\"%s\"/>\n", x, y,
	           class);
	put_svg_text(x + TEXT_LEFT, y + 10, "small", span_of(meaning), WHOLE_LABEL);
	return x + TEXT_LEFT + LETTER_WIDTH * (int)strlen(meaning) + GAP_AFTER;
}
