#include "read/text/kind_vote.h"

#include "base/number.h"

static bool is_bare_hex_key(Span key)
{
	uint64_t value;

	return !has_hex_prefix(key) && parse_hex(key, &value) == HEX_VALID;
}

static bool has_exponent(Span key)
{
	return (span_has(key, 'e') || span_has(key, 'E')) && shape_of(key) == SHAPE_DECIMAL;
}

void kind_vote_add(KindVote *vote, Span key, Place place)
{
	Shape shape = shape_of(key);

	vote->total++;
	vote->shapes[shape]++;
	vote->addresses += shape == SHAPE_TEXT && looks_like_address(key);
	vote->short_keys += key.size <= 3 && !span_has(key, '.');
	if (shape == SHAPE_DECIMAL && may_be_thousands(key))
		occur(&vote->grouped, place);
	if (!is_bare_hex_key(key)) {
		vote->interrupting += vote->all_hex > 0;
		return;
	}
	vote->mixed_hex += shape == SHAPE_BARE_HEX && has_digit(key);
	if (has_exponent(key))
		occur(&vote->exponent, place);
	if (vote->all_hex++ == 0)
		vote->hex_width = key.size;
	else if (key.size != vote->hex_width && vote->other_width.line == 0)
		vote->other_width = place;
}

static bool has_mostly_numbers(const KindVote *vote)
{
	return 2 * (vote->shapes[SHAPE_BARE_HEX] + vote->shapes[SHAPE_TEXT]) < vote->total;
}

KeyKind kind_vote_result(const KindVote *vote)
{
	size_t prefixed = vote->shapes[SHAPE_PREFIXED_HEX];

	if (!has_mostly_numbers(vote))
		return vote->total == 0 ? KEYS_UNSETTLED : KEYS_TEXT;
	return prefixed > 0 && prefixed >= vote->shapes[SHAPE_DECIMAL] ? KEYS_HEX : KEYS_DEC;
}

static bool is_mostly_bare_hex(const KindVote *vote)
{
	return 2 * vote->all_hex > vote->total && 10 * vote->interrupting <= vote->all_hex;
}

/* Among decimal numbers, a stray 12ab is more likely damage than a sign of hex. */
static bool has_hex_letters(const KindVote *vote)
{
	if (has_mostly_numbers(vote))
		return vote->mixed_hex >= 2 && 5 * vote->mixed_hex >= vote->total;
	return vote->mixed_hex > 0;
}

static _Noreturn void die_of_widths(Place place, const char *remedy)
{
	die_at(place,
	       "the keys look like hex numbers of differing widths, "
	       "which sort one way as numbers and another as text; %s",
	       remedy);
}

static _Noreturn void die_of_exponent(Place place, const char *remedy)
{
	die_at(place,
	       "the keys are of one width and all read as hex, "
	       "but this one may also be a decimal with an exponent; %s",
	       remedy);
}

bool kind_vote_is_provisional(const KindVote *vote)
{
	if (!is_mostly_bare_hex(vote) || vote->other_width.line != 0)
		return false;
	return has_mostly_numbers(vote)
	               ? vote->interrupting == 0 && vote->exponent.count < vote->all_hex
	               : has_hex_letters(vote);
}

void kind_vote_check(const KindVote *vote, const char *remedy)
{
	if (is_mostly_bare_hex(vote) && has_hex_letters(vote) && vote->other_width.line != 0)
		die_of_widths(vote->other_width, remedy);
	if (kind_vote_is_provisional(vote) && has_mostly_numbers(vote) && vote->exponent.count > 0)
		die_of_exponent(vote->exponent.first, remedy);
}

void kind_vote_check_key(const KindVote *vote, Span key, Place place, const char *remedy)
{
	if (!has_mostly_numbers(vote) && key.size != vote->hex_width && is_bare_hex_key(key))
		die_of_widths(place, remedy);
	if (has_mostly_numbers(vote) && key.size == vote->hex_width && has_exponent(key) &&
	    is_bare_hex_key(key))
		die_of_exponent(place, remedy);
}
