#include "trees/study/structures.h"

#include "base/memory.h"
#include "trees/dynamic/dynamic.h"
#include "trees/replay/replay.h"
#include "trees/solve/solve.h"
#include "trees/weights/weights.h"

/* The cost along a trace, while it is added up. */
typedef struct {
	uint64_t *totals; /* by stretch */
	uint64_t searches, done;
	size_t stretch; /* of the next search */
	uint64_t end;   /* of that stretch */
} Tracing;

static void add_to_stretches(Tracing *tracing, const uint32_t *costs, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (tracing->done + i == tracing->end) {
			tracing->stretch++;
			tracing->end = stretch_start(tracing->searches, tracing->stretch + 1);
		}
		tracing->totals[tracing->stretch] += costs[i];
	}
	tracing->done += count;
}

/* Replays the trial's searches in their order, and returns their cost. `along` may be NULL. */
static uint64_t replay_trial(const Trial *trial, const Forest *forest, const CostModel *model,
                             uint64_t *along)
{
	const RankedTrace *trace = trial->trace;
	Replay *replay = replay_new((Setting){forest, trial->fingers}, &model, 1);
	const Meter *meter = &replay->meters[0];
	Tracing tracing = {.searches = trace->length, .end = stretch_start(trace->length, 1)};
	Target targets[BATCH];
	Playback playback;

	tracing.totals = along;
	playback_start(&playback, trace, trial->start, trace->length);
	while (playback_next(&playback)) {
		for (size_t i = 0; i < playback.count; i++)
			targets[i] = ranked_trace_target(trace, playback.ranks[i]);
		replay_searches(replay, targets, playback.fingers, playback.count);
		if (along != NULL)
			add_to_stretches(&tracing, meter->costs, playback.count);
	}

	uint64_t cost = meter->total;

	replay_free(replay);
	return cost;
}

static void price_balanced(const Trial *trial, Model model, Price *price)
{
	Forest balanced = {.tree = tree_balanced(counts_tree_size(trial->test))};

	price->total = model_cost(model, &balanced, trial->test);
	forest_free(&balanced);
}

static void price_balanced_root(const Trial *trial, Price *price)
{
	price_balanced(trial, MODEL_ROOT, price);
}

static void price_balanced_lazy(const Trial *trial, Price *price)
{
	price_balanced(trial, MODEL_LAZY, price);
}

static void price_solved(const Trial *trial, Model model, const CostModel *replayed, Price *price)
{
	price->total = model_cost(model, &trial->solved[model], trial->test);
	if (price->along != NULL)
		(void)replay_trial(trial, &trial->solved[model], replayed, price->along);
}

static void price_optimal_root(const Trial *trial, Price *price)
{
	price_solved(trial, MODEL_ROOT, &root_model, price);
}

static void price_optimal_lazy(const Trial *trial, Price *price)
{
	price_solved(trial, MODEL_LAZY, &lazy_model, price);
}

static void price_forest(const Trial *trial, Price *price)
{
	price_solved(trial, MODEL_MULTI, &multi_model, price);
}

static void price_several_fingers(const Trial *trial, Price *price)
{
	price->total = replay_trial(trial, &trial->solved[MODEL_LAZY], &hand_model, price->along);
}

static void price_from_balanced(const Trial *trial, const CostModel *model, Price *price)
{
	Forest balanced = {.tree = tree_balanced(trial->trace->keys.count)};

	price->total = replay_trial(trial, &balanced, model, price->along);
	forest_free(&balanced);
}

static void price_splaying(const Trial *trial, Price *price)
{
	price_from_balanced(trial, &splay_model, price);
}

static void price_greedy(const Trial *trial, Price *price)
{
	price_from_balanced(trial, &greedy_model, price);
}

static void price_random_trees(const Trial *trial, Price *price)
{
	Fitted fitted = weights_fit(trial->training);

	price->total = treap_mean_cost(fitted.weights, trial->test);
	price->bound = fitted.bound;
	price->is_short = fitted.is_short;
	free(fitted.weights);
}

/* Each gap counts as a key. */
static Sequence sequence_of(const RankedTrace *trace)
{
	return (Sequence){trace->ranks, trace->length, ranked_trace_ranks(trace)};
}

static void price_wilber(const Trial *trial, Price *price)
{
	const RankedTrace *trace = trial->trace;
	double nodes = alternation_bound(sequence_of(trace));

	/* It takes gaps for leaves, and so counts a node too many for each miss. */
	price->bound = MAX(0, nodes - (trace->has_gaps ? (double)trace->misses : 0));
}

/*
 * In any tree, a miss visits both keys beside its gap. So a lower bound holds if each miss is taken
 * as a search for one of them. As for Greedy, that is the one where it ends in the balanced tree.
 */
static uint64_t sweep_landings(const RankedTrace *trace, uint64_t (*sweep)(Sequence sequence))
{
	if (!trace->has_gaps)
		return sweep(sequence_of(trace));

	Tree balanced = tree_balanced(trace->keys.count);
	uint32_t *landings = NEW(uint32_t, trace->length);

	for (size_t i = 0; i < trace->length; i++)
		landings[i] = tree_landing(balanced, trace->ranks[i]);

	uint64_t total = sweep((Sequence){landings, trace->length, balanced.size});

	free(landings);
	tree_free(&balanced);
	return total;
}

static uint64_t greater_signed_bound(Sequence sequence)
{
	uint64_t left = signed_bound(sequence, LEFT), right = signed_bound(sequence, RIGHT);

	return MAX(left, right);
}

static void price_rotations_bound(const Trial *trial, Price *price)
{
	price->total = sweep_landings(trial->trace, greater_signed_bound);
}

static void price_funnel(const Trial *trial, Price *price)
{
	price->total = sweep_landings(trial->trace, funnel_bound);
}

static void price_working_set(const Trial *trial, Price *price)
{
	price->bound = working_set_bound(sequence_of(trial->trace));
}

const StructureFacts structures[STRUCTURES] = {
	[BALANCED_ROOT] = {"balanced_root", "balanced tree, root finger", price_balanced_root,
                           .needs = KNOWS_FREQUENCIES},
	[BALANCED_LAZY] = {"balanced_lazy", "balanced tree, lazy finger", price_balanced_lazy,
                           .needs = KNOWS_PAIRS, .suits_networks = true},
	[OPTIMAL_ROOT] = {"optimal_root", "optimal tree, root finger", price_optimal_root,
                          .needs = KNOWS_FREQUENCIES, .needs_solver = true, .model = MODEL_ROOT,
                          .colour = "#0072b2", .is_traced = true},
	[OPTIMAL_LAZY] = {"optimal_lazy", "optimal tree, lazy finger", price_optimal_lazy,
                          .needs = KNOWS_PAIRS, .needs_solver = true, .model = MODEL_LAZY,
                          .suits_networks = true, .colour = "#b8256f", .is_traced = true},
	[SPLAY] = {"splay", "splay tree", price_splaying, .needs = KNOWS_ORDER, .colour = "#009e73",
                   .is_traced = true},
	[MULTI] = {"multi", "forest of successors", price_forest, .needs = KNOWS_PAIRS,
                   .needs_solver = true, .model = MODEL_MULTI, .colour = "#aaa"},
	[RANDOM_LAZY] = {"random_lazy", "random trees, lazy finger", price_random_trees,
                         .needs = KNOWS_PAIRS, .is_slow = true, .suits_networks = true},
	[WILBER] = {"wilber", NULL, price_wilber, .needs = KNOWS_ORDER, .is_bound = true},
	[GREEDY] = {"greedy", NULL, price_greedy, .needs = KNOWS_ORDER},
	[ROTATIONS_BOUND] = {"rotations_bound", NULL, price_rotations_bound, .needs = KNOWS_ORDER},
	[FUNNEL] = {"funnel", NULL, price_funnel, .needs = KNOWS_ORDER},
	[WORKING_SET] = {"working_set", NULL, price_working_set, .needs = KNOWS_ORDER,
                         .is_bound = true},
	[SEVERAL_FINGERS] = {"several_fingers", "nearest of several fingers", price_several_fingers,
                             .needs = KNOWS_ORDER, .needs_solver = true, .model = MODEL_LAZY},
};
