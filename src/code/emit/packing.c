/* The packed arrays of a race. data.h gives their format. */
#include "code/emit/data.h"

#include "base/io/output.h"
#include "core/kinds/ip.h"

enum { MOST_UNPACKED = 20000, LETTERS = 26, LINE_BYTES = 2000 };

bool is_to_be_packed(const Renderer *renderer, size_t count)
{
	return is_in_race(renderer) && count > MOST_UNPACKED;
}

Packer packer_open(const Renderer *renderer)
{
	Renderer race = *renderer;

	race.template = "race.c";
	PUT_PART(&race, "start of loader", "LOADER", FORMAT("load_%zu", (*renderer->loaders)++));
	put_string("\t\t\"");
	return (Packer){.renderer = race};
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

	if (packer->renderer.typed.type != C_STRING) {
		pack_number(packer, typed_bits(&packer->renderer.typed, code));
		if (packer->renderer.typed.type == C_IPV6)
			pack_number(packer,
			            address_of(&packer->renderer.typed.keys->codec, code).low);
		return;
	}

	Span key = codec_spell(&packer->renderer.typed.keys->codec, code, &buffer);

	for (size_t i = 0; i < key.size; i++)
		pack_number(packer, (unsigned char)key.bytes[i]);
	pack_number(packer, 0);
}

void packer_close(const Packer *packer, size_t count, const char *element, const char *type)
{
	put_string("\",\n");
	PUT_PART(&packer->renderer, "end of loader", "COUNT", DECIMAL(count), "ELEMENT", element,
	         "NEXT", type != NULL ? FORMAT("(%s)next_number", type) : "next_key");
}
