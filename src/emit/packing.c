#include "emit/packing.h"

#include "emit/key_types.h"
#include "io/output.h"
#include "kinds/ip.h"

enum { MOST_UNPACKED = 20000, LETTERS = 26, LINE_BYTES = 2000 };

bool is_to_be_packed(const CSource *source, size_t count)
{
	return source->loaders != NULL && count > MOST_UNPACKED;
}

void put_unpackers(const CSource *source)
{
	static const char *const key_bodies[] = {
		[C_SIGNED] = "\treturn (Key)next_number(packed);\n",
		[C_UNSIGNED] = "\treturn next_number(packed);\n",
		[C_IPV4] = "\treturn (Key)next_number(packed);\n",
		[C_IPV6] = "\tKey key;\n"
			   "\n"
			   "\tkey.high = next_number(packed);\n"
			   "\tkey.low = next_number(packed);\n"
			   "\treturn key;\n",
		[C_DOUBLE] = "\tuint64_t bits = next_number(packed);\n"
			     "\tKey key;\n"
			     "\n"
			     "\tmemcpy(&key, &bits, sizeof key);\n"
			     "\treturn key;\n",
		[C_STRING] = "\tunsigned char text[LONGEST_KEY + 1];\n"
			     "\tsize_t size = 0;\n"
			     "\tchar *key;\n"
			     "\n"
			     "\tdo\n"
			     "\t\ttext[size] = (unsigned char)next_number(packed);\n"
			     "\twhile (text[size++] != 0);\n"
			     "\tkey = (char *)malloc(size);\n"
			     "\tif (key == NULL) {\n"
			     "\t\tfputs(\"out of memory\\n\", stderr);\n"
			     "\t\texit(EXIT_FAILURE);\n"
			     "\t}\n"
			     "\treturn (char *)memcpy(key, text, size);\n",
	};

	put_c(source,
	      "#define LONGEST_KEY %d\n"
	      "\n"
	      "/* Large arrays come as letters, which compile faster than numbers. */\n"
	      "typedef struct {\n"
	      "\tconst char *const *lines, *at;\n"
	      "\tuint64_t last;\n"
	      "} Packed;\n"
	      "\n"
	      "static uint64_t next_number(Packed *packed)\n"
	      "{\n"
	      "\tuint64_t step = 0, scale = 1;\n"
	      "\n"
	      "\tif (*packed->at == '\\0')\n"
	      "\t\tpacked->at = *packed->lines++;\n"
	      "\tfor (; *packed->at >= 'a'; scale *= %d)\n"
	      "\t\tstep += scale * (uint64_t)(*packed->at++ - 'a');\n"
	      "\tstep += scale * (uint64_t)(*packed->at++ - 'A');\n"
	      "\treturn packed->last += step & 1 ? ~(step >> 1) : step >> 1;\n"
	      "}\n"
	      "\n"
	      "static Key next_key(Packed *packed)\n"
	      "{\n"
	      "%s"
	      "}\n\n",
	      MAX_KEY_BYTES, LETTERS, key_bodies[source->type]);
}

Packer packer_open(const CSource *source)
{
	put_format("static void load_%zu(void)\n"
	           "{\n"
	           "\tstatic const char *const lines[] = {\n"
	           "\t\t\"",
	           (*source->loaders)++);
	return (Packer){.source = source};
}

void pack_number(Packer *packer, uint64_t number)
{
	uint64_t distance = number - packer->last;
	uint64_t step = distance > INT64_MAX ? ~(distance << 1) : distance << 1;

	if (packer->line_size >= LINE_BYTES) {
		put_string("\",\n\t\t\"");
		packer->line_size = 0;
	}
	for (packer->line_size++; step >= LETTERS; step /= LETTERS, packer->line_size++)
		put_char((char)('a' + step % LETTERS));
	put_char((char)('A' + step));
	packer->last = number;
}

void pack_key(Packer *packer, KeyCode code)
{
	KeyBuffer buffer;

	if (packer->source->type != C_STRING) {
		pack_number(packer, c_key_bits(packer->source, code));
		if (packer->source->type == C_IPV6)
			pack_number(packer, address_of(&packer->source->keys->codec, code).low);
		return;
	}

	Span key = codec_spell(&packer->source->keys->codec, code, &buffer);

	for (size_t i = 0; i < key.size; i++)
		pack_number(packer, (unsigned char)key.bytes[i]);
	pack_number(packer, 0);
}

void packer_close(const Packer *packer, size_t count, const char *element, const char *type)
{
	put_c(packer->source,
	      "\"};\n"
	      "\tPacked packed = {lines, \"\", 0};\n"
	      "\n"
	      "\tfor (size_t i = 0; i < %zu; i++)\n"
	      "\t\t%s = ",
	      count, element);
	if (type != NULL)
		put_format("(%s)next_number(&packed);\n}\n\n", type);
	else
		put_string("next_key(&packed);\n}\n\n");
}

void put_loading(const CSource *source)
{
	put_string("static void load(void)\n{\n");
	for (size_t i = 0; i < *source->loaders; i++)
		put_format("\tload_%zu();\n", i);
	put_string("}\n\n");
}
