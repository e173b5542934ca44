/* Writing the frame and the keys of a table. */
#include <inttypes.h>

#include "format/table.h"
#include "io/output.h"
#include "text/key_text.h"

void table_put_first_line(Format format)
{
	put_format(FIRST_LABEL "\t%s\t%d\n", format_name(format), FORMAT_VERSION);
}

void table_put_kind(KeyKind kind)
{
	put_format("#keys\t%s\n", key_kind_name(kind));
}

void table_put_key(const Codec *codec, KeyCode code, char after)
{
	KeyBuffer buffer;

	if (!code_is_integer(codec, code)) {
		put_cell(key_printed(codec, code, &buffer), after);
		return;
	}
	if (integer_of_code(code) < 0)
		put_char('-');
	put_number_cell((uint64_t)imaxabs(integer_of_code(code)), after);
}

void table_put_end(void)
{
	put_string("#end\n");
}
