/*
 * Which column plays which part, by the names in a header. Each input lists its roles, as numbers
 * from 1 to 31, with the names that they usually go by.
 */
#ifndef GUESS_ROLES_H
#define GUESS_ROLES_H

#include "read/guess/candidate.h"

enum { NO_ROLE };

/* How well a name with the word src fits: as in src_port, as in src_ip, or alone. */
typedef enum { FIT_NONE, FIT_LOOSE, FIT_QUALIFIED, FIT_EXACT } Fit;

typedef enum { ANY_WORD, FIRST_WORD, LAST_WORD, LAST_OF_SEVERAL, WHOLE_NAME } Position;

/*
 * One way to name a role. The first rule of a list that a name meets decides, and a list ends with
 * a rule that has no role. Words stand between blanks, and match in any letter case.
 */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): fields stand as a rule is read */
typedef struct {
	unsigned role;
	const char *words;
	Position position;
	const char *qualifiers;  /* that may stand beside the word, or run on from it; or NULL */
	const char *unless;      /* words that rule the name out; or NULL */
	Fit fit;                 /* if it is not to depend on the name's other words */
	bool (*test)(Span cell); /* that most of the column's cells should pass; or NULL */
	bool needs_test;         /* else a column that passes is merely preferred */
} RoleRule;

typedef struct {
	unsigned role;
	Fit fit;
	const RoleRule *rule;
	bool passes; /* its rule's test */
} Naming;

/* The role that a name suggests by itself. */
Naming role_of_name(const RoleRule *rules, Span name);

/* The roles that a row would name as a header, a bit for each, if they fit at least so well. */
unsigned roles_in_row(const RoleRule *rules, const Row *row, Fit least);

/* The role of each of the first columns. Release `namings` with free(3). */
typedef struct {
	Naming *namings;
	size_t width;
} ColumnRoles;

ColumnRoles roles_of_columns(const RoleRule *rules, const Layout *layout, size_t width);

typedef struct {
	size_t column; /* the first of the best, or NO_COLUMN */
	Fit fit;
	bool is_tied;
} Match;

Match roles_find(const ColumnRoles *header_roles, unsigned role);

/* Whether a word of the name, such as ip_from, is one of these. */
bool name_has_word(Span name, const char *words);

/* Whether two names of several words differ in just one, as min_age and max_age do. */
bool names_are_a_pair(Span a, Span b);

/* ---- demand_names.c: the roles in lists of pairs and of frequencies ---- */

enum {
	MEANS_FROM = 1,
	MEANS_TO,
	MEANS_COUNT,
	MEANS_TIME,
	MEANS_ROW_NUMBER,
	MEANS_IDENTIFIER, /* never a count, but perhaps a key or a row number */
	MEANS_SHARE,      /* or a rank: it follows from the count, and is no key */
};

extern const RoleRule pair_roles[], frequency_roles[];

#endif
