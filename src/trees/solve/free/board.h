/*
 * A patch, in a form in which any move is priced by a few lookups for each edge that it crosses.
 *
 * The tree has no root here. Each key stands on a site with three branches. A branch leads to
 * another site, or to a fixed part of the tree outside the patch, or to nothing.
 *
 * Write a set of keys as a vector of ones and zeros, and let L be the demand's Laplacian matrix.
 * Then the product <a,b> = a L b is, for disjoint sets, minus the traffic between them, and <a,a>
 * is the traffic that leaves a: what the edge carries that has a on one side. If that side gains x,
 * the edge carries 2 <a,x> + <x,x> more. The vector of all keys has product 0 with any, so the
 * edge's other side is just -a. The board holds the products of all its sets: one for each key,
 * fixed part and inner edge.
 */
#ifndef SOLVE_FREE_BOARD_H
#define SOLVE_FREE_BOARD_H

#include "trees/solve/free/patches.h"

/* Twice the number of a set, and 1 more for all the keys that are not in it. */
typedef uint32_t Side;

enum { NOTHING = 0 };

/*
 * A site's sockets hold the side beyond each of its branches, and then its key. On a board that has
 * just been loaded, the branches are LEFT, RIGHT and UP_SOCKET.
 */
enum { BRANCHES = 3, UP_SOCKET = 2, KEY_SOCKET = 3, SOCKETS = 4 };

enum { MOST_SETS = 3 * MOST_PATCH_KEYS + 2, SET_BLOCK = 8 };

typedef struct {
	uint32_t sites, sets;
	uint32_t stride;   /* of a row of products: whole blocks */
	Side first_inner;  /* the sides from here on are those of edges between sites */
	int64_t *products; /* symmetric */
	size_t capacity;
	Side sockets[SOCKETS * MOST_PATCH_KEYS];
	uint32_t socket_of[2 * MOST_SETS];
	uint32_t place_of[MOST_SETS]; /* of the set's key, or of the top of its fixed subtree */
} Board;

static inline Side side_of_set(uint32_t set)
{
	return 2 * set;
}

static inline uint32_t set_of_side(Side side)
{
	return side / 2;
}

static inline uint32_t socket_at(uint32_t site, uint32_t which)
{
	return SOCKETS * site + which;
}

/* That of the same site. */
static inline uint32_t key_socket_beside(uint32_t socket)
{
	return socket_at(socket / SOCKETS, KEY_SOCKET);
}

static inline Side opposite(Side side)
{
	return side ^ 1;
}

/* Negates the value if the side is a complement. */
static inline int64_t signed_by(Side side, int64_t value)
{
	int64_t mask = -(int64_t)(side & 1);

	return (value ^ mask) - mask;
}

static inline int64_t *board_row(const Board *board, Side side)
{
	return board->products + (size_t)set_of_side(side) * board->stride;
}

static inline int64_t board_product(const Board *board, Side a, Side b)
{
	return signed_by(a ^ b, board_row(board, a)[set_of_side(b)]);
}

/* Whether a branch with this side beyond it leads to another site. */
static inline bool board_is_inner(const Board *board, Side side)
{
	return side >= board->first_inner;
}

static inline void board_plug(Board *board, uint32_t socket, Side side)
{
	board->sockets[socket] = side;
	board->socket_of[side] = socket;
}

/* An all-zero Board is ready for this, and keeps its products' memory for the next patch. */
void board_load(Board *board, const Patches *patches, const Patch *patch, const Demand *demand);

/* Hands the arrangement back. */
void board_store(const Board *board, Patches *patches, Patch *patch);

#endif
