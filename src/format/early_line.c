#include "format/early_line.h"

#include "format/table.h"
#include "io/output.h"

#define START FIRST_LABEL "\tcounts\t"

static unsigned version_sent;

static void send(void)
{
	if (!output_is_terminal())
		output_flush();
}

/* An error message may share the output, and should start a line. */
static void finish_anyhow(void)
{
	early_line_finish(0);
}

void early_line_start(void)
{
	version_sent = 0;
	put_string(START);
	send();
	message_before_death(finish_anyhow);
}

void early_line_finish(Holdings holdings)
{
	if (version_sent >= version_for(holdings))
		return;
	message_before_death(NULL);
	if (version_sent > 0)
		put_string("#end\n" START);
	version_sent = version_for(holdings);
	put_number_cell(version_sent, '\n');
	send();
}

void early_line_finish_before(char *const *paths, size_t count, Holdings holdings)
{
	for (size_t i = 0; i < count && version_sent == 0; i++)
		if (input_file_starts(paths[i], START "2"))
			holdings = ALL_HOLDINGS;
	early_line_finish(holdings);
}
