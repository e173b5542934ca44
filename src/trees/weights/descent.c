/*
 * Where two cursors meet, the best weights halve at every search, and so a change at one key must
 * carry all later ones along. A good tree for a lazy finger knows which keys move together: few
 * links cross the edge above a subtree. So a step moves whole subtrees, each by its summed slope
 * over that traffic, as corrected by the last few steps (L-BFGS, with the tree as its
 * preconditioner).
 */
#include "trees/weights/descent.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/progress.h"
#include "core/cost.h"
#include "trees/solve/approx/approx.h"
#include "trees/solve/solve.h"

enum { REMEMBERED = 5, STEPS_PER_ROUND = 8, LEAST_ROUNDS = 4, MOST_SHORTENINGS = 8 };

/* A step that promises a smaller part of the bound is not worth trying. */
#define LEAST_FALL 1e-8

/* A step is taken once it gains one part in so many of what its slope promises. */
enum { PROMISE_PER_GAIN = 1000 };

/* A change along which the bound bends less says nothing of how far to go. */
#define LEAST_BEND 1e-12

/* After LEAST_ROUNDS, it stops once it has looked at so many links and keys in all. */
enum { MOST_WORK = 1 << 28 };

typedef struct {
	double *logs, *slopes;
	Height height;
} Point;

/* How a step changed the logarithms and their slopes. */
typedef struct {
	double *logs, *slopes;
	double product; /* of the two, which tells how the bound bends */
} Change;

typedef struct {
	size_t size;
	Landscape landscape;
	LinkedTree tree;
	uint32_t *top_down;
	uint64_t *traffic; /* on the edge above each key */
	Point here, next;
	double *direction, *best;
	Change changes[REMEMBERED];
	size_t change_count; /* of all time; the latest replace the earliest */
	Record *record;
	uint64_t work;
	Progress progress;
} Descent;

double record_drift(const Record *record)
{
	double most = record->least;

	for (size_t round = (record->rounds - 1) / 2; round < record->rounds; round++)
		most = MAX(most, record->bounds[round]);
	return most > record->least ? most / record->least - 1 : 0;
}

static double dot(const double *a, const double *b, size_t size)
{
	double sum = 0;

	for (size_t i = 0; i < size; i++)
		sum += a[i] * b[i];
	return sum;
}

/* sum = a + factor * b */
static void add_scaled(double *sum, const double *a, double factor, const double *b, size_t size)
{
	for (size_t i = 0; i < size; i++)
		sum[i] = a[i] + factor * b[i];
}

static void measure(Descent *descent, Point *point)
{
	point->height = landscape_at(&descent->landscape, point->logs, point->slopes);
	descent->work += descent->landscape.link_count + descent->size;
	progress_add(&descent->progress, descent->landscape.link_count);
	if (point->height.bound < descent->record->least) {
		descent->record->least = point->height.bound;
		memcpy(descent->best, point->logs, descent->size * sizeof *point->logs);
	}
}

/* Turns slopes into the moves that they call for. Returns the product of the two. */
static double through_tree(const Descent *descent, double *values)
{
	const Node *nodes = descent->tree.nodes;
	const uint32_t *order = descent->top_down;
	double product = 0;

	for (size_t i = descent->size; i-- > 1;)
		values[nodes[order[i]].parent] += values[order[i]];
	values[order[0]] = 0;
	for (size_t i = 1; i < descent->size; i++) {
		double slope = values[order[i]];
		double move = slope / (double)MAX(descent->traffic[order[i]], 1);

		product += slope * move;
		values[order[i]] = values[nodes[order[i]].parent] + move;
	}
	return product;
}

static Change *change_before(Descent *descent, size_t age)
{
	return &descent->changes[(descent->change_count - 1 - age) % REMEMBERED];
}

/* The two loops of L-BFGS. The direction that they give is uphill. */
static void choose_direction(Descent *descent)
{
	size_t size = descent->size, known = MIN(descent->change_count, REMEMBERED);
	double *direction = descent->direction, parts[REMEMBERED], scale = 1;

	if (known > 0) {
		memcpy(direction, change_before(descent, 0)->slopes, size * sizeof *direction);
		scale = change_before(descent, 0)->product / through_tree(descent, direction);
	}
	memcpy(direction, descent->here.slopes, size * sizeof *direction);
	for (size_t age = 0; age < known; age++) {
		const Change *change = change_before(descent, age);

		parts[age] = dot(change->logs, direction, size) / change->product;
		add_scaled(direction, direction, -parts[age], change->slopes, size);
	}
	(void)through_tree(descent, direction);
	for (size_t key = 0; key < size; key++)
		direction[key] *= scale;
	for (size_t age = known; age-- > 0;) {
		const Change *change = change_before(descent, age);
		double part = dot(change->slopes, direction, size) / change->product;

		add_scaled(direction, direction, parts[age] - part, change->logs, size);
	}
}

/* Makes the next point the current one, and remembers the change. */
static void move_on(Descent *descent)
{
	Change *change = &descent->changes[descent->change_count++ % REMEMBERED];
	Point old = descent->here;

	descent->here = descent->next;
	descent->next = old;
	add_scaled(change->logs, descent->here.logs, -1, old.logs, descent->size);
	add_scaled(change->slopes, descent->here.slopes, -1, old.slopes, descent->size);
	change->product = dot(change->logs, change->slopes, descent->size);
	if (change->product < LEAST_BEND)
		descent->change_count = 0;
}

/* Returns false if it finds nothing to gain. */
static bool step(Descent *descent)
{
	choose_direction(descent);

	double fall = dot(descent->direction, descent->here.slopes, descent->size), length = 1;

	if (fall <= descent->here.height.bound * LEAST_FALL)
		return false;
	for (int tries = 0; tries < MOST_SHORTENINGS; tries++, length /= 4) {
		add_scaled(descent->next.logs, descent->here.logs, -length, descent->direction,
		           descent->size);
		measure(descent, &descent->next);
		if (descent->next.height.rounded <
		    descent->here.height.rounded - length * fall / PROMISE_PER_GAIN) {
			move_on(descent);
			return true;
		}
	}
	descent->change_count = 0;
	return false;
}

/* Each level of the tree weighs 2^-fall times the one above. In the theorem, the fall is 2. */
static void try_tree_weights(Descent *descent, Tree tree)
{
	static const double falls[] = {2, 1, 0.5};

	for (size_t i = 0; i < COUNT_OF(falls); i++) {
		for (uint32_t key = 0; key < tree.size; key++)
			descent->here.logs[key] = -falls[i] * tree.depth[key];
		measure(descent, &descent->here);
	}
}

static Tree tree_for(const Counts *counts)
{
	Recipe recipe = recipe_default(MODEL_LAZY);
	Method used;

	recipe.method = METHOD_APPROX;
	recipe.effort = LEAST_EFFORT;
	recipe.threads = 1;
	return solve(counts, &recipe, &used).tree;
}

static bool goes_on(const Descent *descent)
{
	const Record *record = descent->record;

	if (record->rounds < LEAST_ROUNDS)
		return true;
	return record->rounds < MOST_ROUNDS && descent->work < MOST_WORK &&
	       record_drift(record) > SETTLED;
}

static void run_rounds(Descent *descent)
{
	Record *record = descent->record;

	memcpy(descent->here.logs, descent->best, descent->size * sizeof *descent->best);
	for (record->rounds = 0; goes_on(descent);) {
		measure(descent, &descent->here);
		for (int i = 0; i < STEPS_PER_ROUND; i++)
			if (!step(descent))
				break;
		record->bounds[record->rounds++] = descent->here.height.bound;
		landscape_lean(&descent->landscape, descent->here.logs);
	}
}

static void provide_vectors(Descent *descent)
{
	size_t size = descent->size;

	descent->direction = NEW(double, size);
	descent->here = (Point){.logs = NEW(double, size), .slopes = NEW(double, size)};
	descent->next = (Point){.logs = NEW(double, size), .slopes = NEW(double, size)};
	for (size_t i = 0; i < REMEMBERED; i++)
		descent->changes[i] =
			(Change){.logs = NEW(double, size), .slopes = NEW(double, size)};
}

static void free_vectors(Descent *descent)
{
	free(descent->direction);
	free(descent->here.logs);
	free(descent->here.slopes);
	free(descent->next.logs);
	free(descent->next.slopes);
	for (size_t i = 0; i < REMEMBERED; i++) {
		free(descent->changes[i].logs);
		free(descent->changes[i].slopes);
	}
}

void descend(const Counts *links, double *leans, double *logs, Record *record)
{
	Tree tree = tree_for(links);
	Descent descent = {tree.size, landscape_new(links, leans), linked_from_depths(tree),
	                   .traffic = cost_edge_traffic(tree, links), .record = record};

	provide_vectors(&descent);
	descent.best = logs;
	descent.top_down = linked_top_down(descent.tree);
	progress_start(&descent.progress, "fitting", 0, "links");
	try_tree_weights(&descent, tree);
	run_rounds(&descent);
	progress_finish(&descent.progress);
	free_vectors(&descent);
	free(descent.traffic);
	free(descent.top_down);
	linked_free(&descent.tree);
	landscape_free(&descent.landscape);
	tree_free(&tree);
}
