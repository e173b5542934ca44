/* Writing the frame and the keys of a table. */
#include <inttypes.h>

#include "format/table.h"
#include "io/output.h"
#include "kinds/codec.h"

void table_put_first_line(Format format, Holdings holdings)
{
	put_format(FIRST_LABEL "\t%s\t%u\n", format_name(format), version_for(holdings));
}

void table_put_contents(KeyKind kind, Holdings holdings)
{
	put_format("#keys\t%s\n", key_kinds[kind]->name);
	for (Holdings one = 1; one <= ALL_HOLDINGS; one *= 2)
		if ((holdings & one) != 0)
			put_format("#holds\t%s\n", holding_name(one));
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
