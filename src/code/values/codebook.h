/*
 * The stage between a table and its plan. Each distinct row of values becomes a code, which is all
 * that the planner sees. A codebook says how to get the values back from a code, and knows no
 * language. For one column of integers or names, the code is mostly the value itself.
 */
#ifndef VALUES_CODEBOOK_H
#define VALUES_CODEBOOK_H

#include "code/plan/planner.h"
#include "code/values/types.h"

/* ---- members.c ---- */

/* What the user asks of the values. All zeros is nothing. */
typedef struct {
	const char **types; /* the arguments of --as, each TYPE or NAME=TYPE */
	size_t type_count, type_capacity;
	bool holes_give_key;
} ValueOptions;

typedef enum { MEMBER_INTEGER, MEMBER_NAME, MEMBER_EXPRESSION, MEMBER_SEQUENCE } MemberKind;

/* Where a number is kept: in some bits of the code, or of an array's item for that code. */
typedef struct {
	size_t array; /* among the codebook's rows, or IN_THE_CODE */
	Slice slice;
} CodePart;

#define IN_THE_CODE SIZE_MAX

/*
 * A column, as code returns it. Its first part has an integer's bits, or the number of a name or an
 * expression, or where a sequence starts among the items. The second has a sequence's length, plus
 * 1 so that a hole has 0.
 */
typedef struct {
	const Column *column;
	MemberKind kind;
	ValueType type;
	const char *type_name;   /* of expressions, in the user's words */
	size_t most_expressions; /* in one value */
	uint32_t usual; /* the number of the value that most keys have; NONE if there are holes */
	bool gives_key; /* for a hole */
	Array items;    /* of all sequences */
	uint64_t *item_starts; /* by the number of a sequence, and then their end */

	/* A codebook sets the rest. */
	CodePart parts[2];
	bool is_offset; /* the part has the value less the key, plus the bias, modulo 2^bits */
	uint64_t bias;
	unsigned offset_bits; /* the sum has only these, and the key gives the higher ones; or 64 */
	uint64_t hole_mark;   /* see member_marks_holes */
} Member;

static inline unsigned member_part_count(const Member *member)
{
	return member->kind == MEMBER_SEQUENCE ? 2 : 1;
}

static inline bool member_needs_key(const Member *member)
{
	return member->is_offset || member->gives_key;
}

/*
 * Whether code must test for `hole_mark`. Among offsets it stands for the usual value or for none,
 * and among plain values for the key. Among offsets, a hole that gives the key is just an offset.
 */
static inline bool member_marks_holes(const Member *member)
{
	return member->is_offset != member->gives_key;
}

/* One for each column. Dies if an option fits none. */
Member *members_of(const Lookup *lookup, const TypedKeys *typed, const ValueOptions *options,
                   const char *file);

void members_free(Member *members, size_t count);

/* ---- slots.c ---- */

/*
 * The keys that may each have a code of their own: a slot for each rank, and a last one for the
 * keys outside. Where some member is an offset, each key of the range has a slot.
 */
typedef struct {
	const TypedKeys *typed;
	size_t *firsts; /* by rank, and then the last slot */
	size_t count;
} Slots;

/* For Member.usual. */
uint32_t usual_value(const Column *column, const TypedKeys *typed);

/* Whether to try the member as an offset. */
bool may_gain_by_offsets(const Member *member, const TypedKeys *typed);

/* Release `firsts` with free(3). */
Slots slots_for(const Member *members, size_t count, const TypedKeys *typed);

/* What one of the member's parts has for the value with this number. A sequence must be no hole. */
uint64_t number_in_part(const Member *member, unsigned part, uint32_t number);

/* By slot: the number in one of the member's parts. It sets the bias and the mark of holes. */
uint64_t *slots_numbers(const Slots *slots, Member *member, unsigned part);

/* ---- codebook.c ---- */

typedef struct {
	Member *members; /* whose items it does not own */
	size_t member_count;
	Array rows[2 * MOST_COLUMNS]; /* if the codes only number the distinct rows */
	size_t row_array_count;
	Codes codes;
} Codebook;

enum { MOST_CODEBOOKS = 4 };

/* The ways of coding that may be the best at some budget. Returns how many there are. */
unsigned codebooks_for(const Member *members, const Lookup *lookup, const TypedKeys *typed,
                       Codebook *books);

/* Whether the code is the value, so that nothing need be decoded. */
bool codebook_is_plain(const Codebook *book);

bool codebook_needs_key(const Codebook *book);

void codebook_free(Codebook *book);

#endif
