#include "draw/markup.h"

#include "draw/label.h"
#include "io/output.h"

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
