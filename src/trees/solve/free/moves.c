/*
 * A try lifts a load off a site and carries it through the tree. At each fork it takes a branch
 * with a chance that follows its traffic with what lies that way, and it stops at the first site
 * where the move is cheap enough. One walk thus prices many moves, and the likely ones.
 */
#include "trees/solve/free/anneal.h"

#include "base/bits.h"

enum { LONGEST_PATH = 48 };

/* Of the dice that choose a branch. */
enum { FACES = 256 };

enum { WORK_OF_TRY = 30, WORK_OF_STEP = 20, WORK_OF_PRODUCT = 2, WORK_OF_BLOCK = 6 };

/*
 * A swap exchanges the load for its like at the far site. A graft takes a site out, with its key
 * and one branch, and splices it into a branch of the far site.
 */
typedef enum { SWAP_KEYS, SWAP_BRANCHES, GRAFT } Kind;

typedef struct {
	Board *board;
	Random random;
	uint64_t work;
	int64_t allowance;

	/* The sockets of the first site, by what becomes of their branches. */
	uint32_t exit, carried, behind;
	Side key, branch;        /* the load; either may be NOTHING */
	Side path[LONGEST_PATH]; /* the side ahead of each edge that it has crossed */
	uint32_t length;
} Trip;

static int64_t square_of_sum(const Board *board, Side a, Side b)
{
	return board_product(board, a, a) + 2 * board_product(board, a, b) +
	       board_product(board, b, b);
}

/* Adds a + b to each of the sides. On sparse demands most products are 0, and stay untouched. */
static void add_to_sides(Trip *trip, const Side *sides, uint32_t count, Side a, Side b)
{
	const Board *board = trip->board;
	const int64_t *row_a = board_row(board, a), *row_b = board_row(board, b);
	const int64_t square = square_of_sum(board, a, b);
	const size_t stride = board->stride;
	int64_t changes[MOST_SETS + 1];
	uint32_t sets[MOST_SETS + 1], changed = 0;

	for (size_t block = 0; block < stride; block += SET_BLOCK) {
		int64_t any = 0;

#pragma GCC unroll 8
		for (size_t i = 0; i < SET_BLOCK; i++)
			any |= row_a[block + i] | row_b[block + i];
		for (size_t set = block; any != 0 && set < block + SET_BLOCK; set++) {
			int64_t change = signed_by(a, row_a[set]) + signed_by(b, row_b[set]);

			changes[changed] = change;
			sets[changed] = (uint32_t)set;
			changed += change != 0;
		}
	}
	for (uint32_t i = 0; i < count; i++) {
		Side side = sides[i];
		int64_t *row = board_row(board, side),
			*column = board->products + set_of_side(side);

		for (uint32_t j = 0; j < changed; j++) {
			int64_t change = signed_by(side, changes[j]);

			row[sets[j]] += change;
			column[sets[j] * stride] += change;
		}
		for (uint32_t j = 0; j < count; j++)
			row[set_of_side(sides[j])] += signed_by(side ^ sides[j], square);
	}
	trip->work += WORK_OF_BLOCK * stride / SET_BLOCK + WORK_OF_PRODUCT * (count + 1) * changed;
}

static void swap(Trip *trip, uint32_t near, uint32_t far)
{
	Board *board = trip->board;
	Side load = board->sockets[near], other = board->sockets[far];

	add_to_sides(trip, trip->path, trip->length, load, opposite(other));
	board_plug(board, near, other);
	board_plug(board, far, load);
}

/*
 * The branch that stays behind takes the place of the path's first edge. That edge goes along, to
 * lead from the far site to the one that moved.
 */
static void graft(Trip *trip, uint32_t far)
{
	Board *board = trip->board;
	Side first = trip->path[0], spliced = opposite(first), beyond = board->sockets[far];

	trip->path[0] = spliced;
	add_to_sides(trip, trip->path, 1, first, beyond);
	add_to_sides(trip, trip->path, trip->length, trip->key, trip->branch);
	board_plug(board, board->socket_of[spliced], board->sockets[trip->behind]);
	board_plug(board, far, spliced);
	board_plug(board, trip->behind, beyond);
}

/* What it adds to bring the other side back along the path, in exchange for the load. */
static int64_t price_return(const Trip *trip, Side load, Side other)
{
	const Board *board = trip->board;
	int64_t change = trip->length * (board_product(board, other, other) -
	                                 2 * board_product(board, load, other));

	for (uint32_t i = 0; i < trip->length; i++)
		change -= 2 * board_product(board, trip->path[i], other);
	return change;
}

/* The socket of the branch that is one or two turns round from this one. */
static uint32_t turned(uint32_t socket, uint32_t turns)
{
	return socket + turns - (socket % SOCKETS + turns >= BRANCHES ? BRANCHES : 0);
}

/* The load's traffic with a side that does not hold it. */
ALWAYS_INLINE int64_t pull_of(const Trip *trip, Kind kind, Side side)
{
	int64_t pull = 0;

	if (kind != SWAP_BRANCHES)
		pull -= board_product(trip->board, trip->key, side);
	if (kind != SWAP_KEYS)
		pull -= board_product(trip->board, trip->branch, side);
	return pull;
}

/* Returns the change in cost. */
ALWAYS_INLINE int64_t travel(Trip *trip, Kind kind)
{
	const Board *board = trip->board;
	const int64_t weight = square_of_sum(board, trip->key, trip->branch);
	Side ahead = board->sockets[trip->exit];
	int64_t pull = pull_of(trip, kind, ahead);
	/* What the edges so far gain. A graft removes the first edge, with its traffic. */
	int64_t outward =
		kind == GRAFT ? 2 * pull - weight - board_product(board, ahead, ahead) : 0;

	for (trip->length = 0; board_is_inner(board, ahead) && trip->length < LONGEST_PATH;) {
		uint32_t entry = board->socket_of[opposite(ahead)];
		uint32_t one = turned(entry, 1), two = turned(entry, 2);
		int64_t pull_one = pull_of(trip, kind, board->sockets[one]);
		int64_t pull_two = pull_of(trip, kind, board->sockets[two]);
		int64_t dice = (int64_t)(random_next(&trip->random) % FACES), change;
		/* Each pull counts a half more, so that two of 0 have even chances. */
		bool takes_one = dice * (pull_one + pull_two + 1) < FACES * pull_one + FACES / 2;
		uint32_t far = takes_one ? one : two;

		trip->path[trip->length++] = ahead;
		outward += weight - 2 * pull;
		ahead = board->sockets[far];
		pull = takes_one ? pull_one : pull_two;
		if (kind == GRAFT) {
			change = outward + board_product(board, ahead, ahead) + weight - 2 * pull;
		} else if (kind == SWAP_KEYS) {
			far = key_socket_beside(far);
			change = outward + price_return(trip, trip->key, board->sockets[far]);
		} else {
			far = dice % 2 == 0 ? one : two;
			change = outward + price_return(trip, trip->branch, board->sockets[far]);
		}
		if (change > trip->allowance)
			continue;
		if (kind == GRAFT)
			graft(trip, far);
		else if (kind == SWAP_KEYS)
			swap(trip, key_socket_beside(trip->exit), far);
		else
			swap(trip, trip->carried, far);
		return change;
	}
	return 0;
}

/* Takes a number below a small bound out of random bits, and leaves the rest. */
static uint32_t draw(uint64_t *bits, uint32_t bound)
{
	uint32_t number = (uint32_t)((*bits >> 32) * bound >> 32);

	*bits *= bound;
	return number;
}

ALWAYS_INLINE int64_t try_move(Trip *trip, Kind kind, const Heat *heat)
{
	const Board *board = trip->board;
	uint64_t bits = random_next(&trip->random);
	uint32_t site = draw(&bits, board->sites), turns = 1 + draw(&bits, 2);

	trip->allowance = heat->allowances[draw(&bits, ALLOWANCES)];
	trip->exit = socket_at(site, draw(&bits, BRANCHES));
	while (!board_is_inner(board, board->sockets[trip->exit]))
		trip->exit = turned(trip->exit, 1);
	trip->carried = turned(trip->exit, turns);
	trip->behind = turned(trip->exit, BRANCHES - turns);
	trip->key = kind != SWAP_BRANCHES ? board->sockets[key_socket_beside(trip->exit)] : NOTHING;
	trip->branch = kind != SWAP_KEYS ? board->sockets[trip->carried] : NOTHING;
	trip->work += WORK_OF_TRY;
	if (trip->key == NOTHING && trip->branch == NOTHING)
		return 0;

	int64_t change = travel(trip, kind);

	trip->work += WORK_OF_STEP * trip->length;
	return change;
}

int64_t moves_try(Board *board, const Heat *heat, uint64_t work, Random random)
{
	Trip trip = {.board = board, .random = random};
	int64_t change = 0;

	while (trip.work < work && board->sites > 1) {
		change += try_move(&trip, SWAP_KEYS, heat);
		change += try_move(&trip, SWAP_BRANCHES, heat);
		change += try_move(&trip, GRAFT, heat);
	}
	return change;
}
