/* lftrace: print the searches of traces, or how the traces are read. */
#include "base/io/output.h"
#include "cmd/cli/explain.h"
#include "cmd/cli/input_options.h"
#include "read/trace/source.h"

enum { OPTION_EXPLAIN = LONG_ONLY };

static const Option options[] = {
	{OPTION_EXPLAIN, "explain", NULL, "instead, say how each trace is read"},
	{'i', "independent", NULL, "changes nothing: no finger is printed"},
	{0},
};

static const Tool tool = {
	"lftrace",
	"[trace ...]",
	"Print each search of a trace on a line, as the other tools read it.",
	"lftrace --explain -f block trace.csv",
	{options, trace_option_list, reading_option_list},
};

typedef struct {
	Source source;
	Codec codec;
	bool explains;
	uint64_t escaped; /* keys and streams */
} Printer;

/* Text stays as it is, as in any trace, unless it would break the line or its columns. */
static void put_text(Printer *printer, Span text, char after)
{
	bool would_break = span_has(text, '\t') || span_has(text, '\n') || span_has(text, '\r');
	KeyBuffer buffer;

	printer->escaped += would_break;
	put_cell(would_break ? text_escape(text, buffer.bytes) : text, after);
}

static void put_searches(void *context, const KeyCode *keys, const uint32_t *fingers, size_t count)
{
	Printer *printer = context;
	bool has_streams = field_is_given(printer->source.options.stated.fields[ROLE_LABEL]);
	char after = has_streams ? '\t' : '\n';
	KeyBuffer buffer;

	for (size_t i = 0; i < count && !printer->explains; i++) {
		if (printer->codec.kind == KEYS_TEXT)
			put_text(printer, codec_spell(&printer->codec, keys[i], &buffer), after);
		else
			framed_put_key(&printer->codec, keys[i], after);
		if (has_streams)
			put_text(printer, source_stream_name(&printer->source, fingers[i]), '\n');
	}
	pool_drop_transient(&printer->codec.spellings);
}

static void refuse_table(void *context, Place place)
{
	(void)context;
	die_at(place,
	       "this is a count table, which has lost the order of its searches; give the trace");
}

/* The commands of all files make one line, and their accounts follow. */
static void explain(Printer *printer, char *const *paths, size_t count)
{
	Account *accounts = NEW(Account, count);
	Command command = {0};

	for (size_t i = 0; i < count; i++) {
		source_read(&printer->source, paths[i]);
		accounts[i] = printer->source.account;
		accounts[i].reading.kind = printer->codec.kind;
		text_append(&command, span_of(i > 0 ? " &&" : ""));
		explain_trace(&command, &printer->source.options, &accounts[i].reading, paths[i]);
	}
	put_cell((Span){command.bytes, command.size}, '\n');
	for (size_t i = 0; i < count; i++)
		put_account(&accounts[i]);
	free(command.bytes);
	free(accounts);
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	TraceArguments trace = {0};
	Printer printer = {0};

	(void)argc;
	for (int id; (id = options_next(&arguments)) != 0;) {
		if (id == OPTION_EXPLAIN)
			printer.explains = true;
		else if (!trace_options_take(&trace, &arguments))
			die_of_foreign_format(&arguments, "lftable");
	}
	printer.source =
		(Source){trace_options_finish(&trace), &printer.codec,
	                 .sink = {put_searches, .table = refuse_table, .context = &printer}};
	printer.codec.kind = printer.source.options.stated.kind;
	options_need_inputs(&arguments);
	output_open(arguments.output);
	output_mark_failure();
	if (printer.explains)
		explain(&printer, arguments.operands, arguments.operand_count);
	for (size_t i = 0; i < arguments.operand_count && !printer.explains; i++)
		source_read(&printer.source, arguments.operands[i]);
	if (printer.escaped > 0)
		note("a key or stream has a tab or a line end, and is printed with escapes");
	output_close();
	source_free(&printer.source);
	codec_free(&printer.codec);
	return 0;
}
