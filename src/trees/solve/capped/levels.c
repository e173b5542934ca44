/*
 * Fills a slot's levels from the bottom up, and reads its tree from the top down. Only the last few
 * levels are kept. The subtrees that lie below those become slots of their own, and are solved
 * again.
 */
#include "trees/solve/capped/level.h"

#include "base/memory.h"
#include "base/progress.h"
#include "base/threads.h"

/* Beyond the two levels that are in use, so much is kept, or one level in so many. */
enum { KEPT_BYTES = 64 << 20, LEVELS_PER_KEPT = 32 };

enum { WORK_PER_TILE = 20000, WORK_PER_BLOCK = 800, WORK_PER_SPLIT = 4 };

/* A smaller level is not worth a second thread. */
enum { FEWEST_SHARED_TILES = 32 };

typedef struct {
	LevelFill common; /* all but the levels */
	const Kernel *kernel;
	Scope scope;
	Tree tree;
	Progress progress;

	const SlotList *slots;
	SlotList *next;     /* by worker */
	unsigned threads;   /* for each slot */
	uint64_t memory;    /* likewise */
	uint64_t most_work; /* on the splits of each slot */
	bool gave_up;
} Solver;

/* The levels of one slot. */
typedef struct {
	Solver *solver;
	Slot slot;
	Level *levels;    /* by their distance under the root */
	uint32_t deepest; /* that is still kept */
	uint64_t bytes;   /* of those */
	LevelFill fill;
	char *rooms; /* by worker */
	size_t room_bytes;
	_Atomic uint64_t work;
} Stack;

void slot_list_add(SlotList *list, Slot slot)
{
	RESERVE(list->slots, list->capacity, list->count + 1);
	list->slots[list->count++] = slot;
}

static uint64_t bytes_of(const Level *level)
{
	return (uint64_t)level->tile_count * LEVEL_TILE_BYTES(level->cell_bytes);
}

/*
 * No cell that matters is above the cost of a tree that fits, with the edges to its gaps and root.
 */
static const Kernel *kernel_for(const Problem *problem, Tree tree)
{
	uint64_t most = problem_cost(problem, tree);

	for (size_t target = 0; target <= 2 * (size_t)problem->size; target++)
		most += 2 * problem->ends[target];
	return most < CEILING(32) ? exact_choose_kernels()->narrow : exact_choose_kernels()->wide;
}

/* Drops the deepest levels until the new one fits. One of theirs may then serve as its tiles. */
static void provide_tiles(Stack *stack, uint32_t under)
{
	Level *level = &stack->levels[under];
	uint64_t bytes = bytes_of(level), in_use = 2 * bytes;
	uint64_t kept = MAX(KEPT_BYTES, bytes * (stack->slot.levels / LEVELS_PER_KEPT));

	stack->bytes += bytes;
	while (stack->deepest > under + 1 &&
	       stack->bytes > MIN(in_use + kept, stack->solver->memory)) {
		Level *dropped = &stack->levels[stack->deepest--];

		stack->bytes -= bytes_of(dropped);
		if (level->tiles == NULL && bytes_of(dropped) == bytes)
			level->tiles = dropped->tiles;
		else
			free(dropped->tiles);
		level_free(dropped);
	}
	if (level->tiles == NULL)
		level->tiles =
			memory_new_table(level->tile_count, LEVEL_TILE_BYTES(level->cell_bytes));
}

static void fill_strip(void *context, size_t strip, unsigned worker)
{
	Stack *stack = context;
	void *room = stack->rooms + worker * stack->room_bytes;

	if (stack->work <= stack->solver->most_work)
		stack->work += WORK_PER_SPLIT *
		               stack->solver->kernel->fill_level_strip(&stack->fill, strip, room);
}

static void fill_level(Stack *stack, uint32_t under)
{
	Solver *solver = stack->solver;
	Level *level = &stack->levels[under];
	const Level *below = under < stack->slot.levels ? level + 1 : NULL;

	*level = level_new(stack->slot, under, solver->scope, solver->kernel->cell_bytes);
	provide_tiles(stack, under);

	uint32_t *rows_below = NEW(uint32_t, level->count);
	uint32_t *columns = NEW(uint32_t, (size_t)stack->slot.b - stack->slot.a + 1);

	for (uint32_t row = 0, own = 0, key = stack->slot.a; row < level->count; row++) {
		while (below != NULL && below->bounds[own] < level->bounds[row])
			own++;
		rows_below[row] = own;
		for (; key <= level->bounds[row]; key++)
			columns[key - stack->slot.a] = row;
	}
	stack->fill.level = level;
	stack->fill.below = below;
	stack->fill.rows_below = rows_below;
	stack->fill.columns = columns;
	threads_for(level->tile_count < FEWEST_SHARED_TILES ? 1 : solver->threads,
	            level->strip_count, fill_strip, stack);
	progress_add(&solver->progress, level->tile_count * TILE * TILE);
	free(rows_below);
	free(columns);
}

/* Sets the depths of the keys that the kept levels decide, and lists the subtrees below them. */
static void read_top(const Stack *stack, SlotList *below)
{
	SlotList waiting = {0};

	for (slot_list_add(&waiting, stack->slot); waiting.count > 0;) {
		Slot slot = waiting.slots[--waiting.count];
		uint32_t under = slot.depth + 1 - stack->slot.depth;

		if (slot.b - slot.a < 2)
			continue;
		if (under > stack->deepest) {
			slot_list_add(below, slot);
			continue;
		}

		const Level *level = &stack->levels[under];
		uint32_t root = level->bounds[level_best_root(level, level_row_of(level, slot.a),
		                                              level_row_of(level, slot.b))];

		stack->solver->tree.depth[root - 1] = slot.depth;
		slot_list_add(&waiting, (Slot){slot.a, root, slot.depth + 1, slot.levels - 1});
		slot_list_add(&waiting, (Slot){root, slot.b, slot.depth + 1, slot.levels - 1});
	}
	free(waiting.slots);
}

static size_t room_bytes(const Kernel *kernel, uint32_t keys)
{
	return (size_t)round_up(kernel->level_room_bytes(((size_t)keys + 1) / TILE + 1),
	                        CACHE_LINE);
}

static void solve_slot(void *context, size_t index, unsigned worker)
{
	Solver *solver = context;
	Slot slot = solver->slots->slots[index];
	uint32_t keys = slot.b - slot.a - 1;

	slot.levels = MIN(slot.levels, keys);

	Stack stack = {solver,
	               slot,
	               NEW(Level, (size_t)slot.levels + 1),
	               .deepest = slot.levels,
	               .fill = solver->common,
	               .room_bytes = room_bytes(solver->kernel, keys)};

	stack.rooms = memory_new_table(solver->threads, stack.room_bytes);
	uint32_t under = slot.levels + 1;

	while (under > 1 && stack.work <= solver->most_work)
		fill_level(&stack, --under);
	if (stack.work <= solver->most_work)
		read_top(&stack, &solver->next[worker]);
	else
		solver->gave_up = true;
	for (; under <= stack.deepest; under++) {
		free(stack.levels[under].tiles);
		level_free(&stack.levels[under]);
	}
	free(stack.levels);
	free(stack.rooms);
}

/* Many small slots run side by side. Otherwise each in turn has all the threads. */
static void solve_round(Solver *solver, const SlotList *slots, unsigned threads, uint64_t memory)
{
	uint64_t keys = 0, largest = 0;

	for (const Slot *slot = slots->slots; slot < slots->slots + slots->count; slot++) {
		keys += slot->b - slot->a;
		largest = MAX(largest, slot->b - slot->a);
	}

	unsigned workers = largest * 4 * threads <= keys ? threads : 1;

	solver->slots = slots;
	solver->threads = threads / workers;
	solver->memory = memory / workers;
	threads_for(workers, slots->count, solve_slot, solver);
}

/* Beside the levels: the threads' rooms, and the arrays by key. */
static uint64_t other_bytes(const Kernel *kernel, uint32_t keys, unsigned threads)
{
	enum { BYTES_PER_KEY = 256 };

	return (uint64_t)threads * room_bytes(kernel, keys) + (uint64_t)BYTES_PER_KEY * keys;
}

bool levels_solve(const Problem *problem, Tree tree, SlotList slots, Scope scope, Means means)
{
	unsigned threads = means.threads;
	size_t *link_starts = problem_link_starts(problem);
	Solver solver = {{problem, end_sums_new(problem), link_starts, .level = NULL},
	                 kernel_for(problem, tree),
	                 scope,
	                 tree,
	                 .next = NEW_ZEROED(SlotList, threads),
	                 .most_work = means.work};

	uint64_t memory = means.memory -
	                  MIN(means.memory, other_bytes(solver.kernel, problem->size, threads));

	progress_start(&solver.progress, "capping", 0, "ranges");
	while (slots.count > 0) {
		solve_round(&solver, &slots, threads, memory);
		solver.most_work = UNLIMITED; /* later rounds depend on the memory and threads */
		slots.count = 0;
		for (SlotList *next = solver.next; next < solver.next + threads; next++)
			while (next->count > 0)
				slot_list_add(&slots, next->slots[--next->count]);
	}
	progress_finish(&solver.progress);
	for (unsigned worker = 0; worker < threads; worker++)
		free(solver.next[worker].slots);
	free(solver.next);
	free(slots.slots);
	free(link_starts);
	end_sums_free(&solver.common.sums);
	return !solver.gave_up;
}

uint64_t levels_least_memory(const Problem *problem, Tree tree, uint32_t height, unsigned threads)
{
	const Kernel *kernel = kernel_for(problem, tree);
	Slot whole = {0, problem->size + 1, 0, height + 1};
	uint64_t most = 0, above = 0;

	for (uint32_t under = 1; under <= whole.levels; under++) {
		Level level = level_new(whole, under, (Scope){NULL, NULL}, kernel->cell_bytes);

		most = MAX(most, above + bytes_of(&level));
		above = bytes_of(&level);
		level_free(&level);
		if (under > 2 && whole.levels - under > 32)
			break; /* these two are whole triangles, and none is larger */
	}
	return most + other_bytes(kernel, problem->size, threads);
}

uint64_t levels_usual_work(uint32_t keys, uint32_t height)
{
	enum { MOST_REPEATS = 6 };
	uint32_t strips = keys / TILE + 1;
	/* A tall tree has its lower levels filled several times. */
	uint32_t repeats = MIN(1 + height / LEVELS_PER_KEPT, MOST_REPEATS);
	double work = 0;

	for (uint32_t levels = 0; levels < height; levels++) {
		uint64_t tiles = MIN(keys, keys_in_levels(levels)) / TILE + 1;
		double band = (double)tiles;

		work += WORK_PER_TILE * band * (strips - band / 2) +
		        WORK_PER_BLOCK * band * band * (strips / 2.0 - band / 3);
	}
	return (uint64_t)MIN(work * repeats, 0x1p63);
}
