#include "read/guess/kind_vote.h"

void kind_vote_add(KindVote *vote, Span key, Place place)
{
	Shape shape = shape_of(key);

	vote->total++;
	vote->shapes[shape]++;
	vote->addresses += shape == SHAPE_TEXT && looks_like_address(key);
	vote->short_keys += key.size <= 3 && !span_has(key, '.');
	if (shape == SHAPE_DECIMAL && may_be_thousands(key))
		occur(&vote->grouped, place);
	if (!is_bare_hex(key)) {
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

size_t kind_vote_check(const KindVote *vote, const ReadRequest *request)
{
	bool are_numbers = has_mostly_numbers(vote);
	/* Among decimal numbers, a stray 12ab is more likely damage than a sign of hex. */
	bool has_letters = are_numbers ? vote->mixed_hex >= 2 && 5 * vote->mixed_hex >= vote->total
	                               : vote->mixed_hex > 0;

	if (2 * vote->all_hex <= vote->total || 10 * vote->interrupting > vote->all_hex)
		return 0;
	if (vote->other_width.line != 0) {
		if (has_letters)
			die_of_hex_widths(request, vote->other_width);
		return 0;
	}
	if (!are_numbers)
		return has_letters ? vote->hex_width : 0;
	if (vote->interrupting > 0 || vote->exponent.count == vote->all_hex)
		return 0;
	if (vote->exponent.count > 0)
		die_of_hex_exponent(request, vote->exponent.first);
	return vote->hex_width;
}
