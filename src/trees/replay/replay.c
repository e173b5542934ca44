#include "trees/replay/replay.h"

#include "base/bits.h"
#include "base/memory.h"
#include "core/cost.h"

const CostModel *const cost_models[COST_MODELS] = {&lazy_model,   &root_model,  &splay_model,
                                                   &online_model, &multi_model, &greedy_model};

Replay *replay_new(Setting setting, const CostModel *const *models, size_t model_count)
{
	Replay *replay = NEW_ZEROED(Replay, 1);

	replay->forest = setting.forest;
	replay->meter_count = model_count;
	for (size_t i = 0; i < model_count; i++) {
		replay->meters[i].model = models[i];
		if (models[i]->start != NULL)
			replay->meters[i].state = models[i]->start(setting);
	}
	return replay;
}

void replay_free(Replay *replay)
{
	for (size_t i = 0; i < replay->meter_count; i++)
		if (replay->meters[i].state != NULL)
			replay->meters[i].model->stop(replay->meters[i].state);
	free(replay->at);
	free(replay);
}

void replay_settle(Replay *replay, Tally *tally)
{
	tally->searches += replay->searches;
	tally->misses += replay->misses;
	replay->searches = replay->misses = 0;
	for (size_t i = 0; i < replay->meter_count; i++) {
		Meter *meter = &replay->meters[i];

		tally->totals[i] = cost_checked(cost_add(tally->totals[i], 1, meter->total));
		tally->most[i] = MAX(tally->most[i], meter->most);
		meter->total = meter->most = 0;
	}
}

/* `times` is how often each search is made, or NULL for once. */
static void charge(Replay *replay, const Searches *searches, const uint64_t *times)
{
	/* In an empty tree every search is a miss that costs nothing. */
	if (replay->forest->tree.size == 0)
		return;
	for (Meter *meter = replay->meters; meter < replay->meters + replay->meter_count; meter++) {
		uint64_t sum =
			meter->model->price(meter->state, replay->forest, searches, meter->costs);
		uint32_t most = meter->most;

		if (times == NULL) {
			for (size_t i = 0; i < searches->count; i++) {
				sum += meter->costs[i];
				most = MAX(most, meter->costs[i]);
			}
		} else {
			for (size_t i = 0; i < searches->count; i++) {
				sum = cost_add(sum, times[i], meter->costs[i]);
				most = times[i] > 0 ? MAX(most, meter->costs[i]) : most;
			}
		}
		meter->total = cost_checked(cost_add(meter->total, 1, sum));
		meter->most = most;
	}
}

void replay_searches(Replay *replay, const Target *targets, const uint32_t *fingers, size_t count)
{
	const Tree tree = replay->forest->tree;
	uint32_t nodes[BATCH], previous[BATCH];
	size_t misses = 0;

	RESERVE(replay->at, replay->finger_capacity, replay->finger_count + count);
	for (size_t i = 0; i < count; i++) {
		if (fingers[i] == replay->finger_count)
			replay->at[replay->finger_count++] = NONE;
		nodes[i] = tree_landing(tree, targets[i]);
		previous[i] = replay->at[fingers[i]];
		replay->at[fingers[i]] = nodes[i];
		misses += !target_is_hit(targets[i]);
	}
	replay->searches += count;
	replay->misses += misses;
	charge(replay, &(Searches){count, targets, nodes, previous, fingers}, NULL);
}

void replay_pairs(Replay *replay, const Target *ends, const bool *is_from_root,
                  const uint64_t *times, size_t count)
{
	uint32_t nodes[BATCH], previous[BATCH];
	Target targets[BATCH];

	for (size_t i = 0; i < count; i++) {
		targets[i] = ends[2 * i + 1];
		previous[i] =
			is_from_root[i] ? NONE : tree_landing(replay->forest->tree, ends[2 * i]);
		nodes[i] = tree_landing(replay->forest->tree, targets[i]);
		replay->searches += times[i];
		replay->misses += target_is_hit(targets[i]) ? 0 : times[i];
	}
	charge(replay, &(Searches){count, targets, nodes, previous, NULL}, times);
}

void replay_finger(Replay *replay, uint32_t finger, const Target ends[2])
{
	replay_searches(replay, ends, &finger, 1);
	replay->at[finger] = tree_landing(replay->forest->tree, ends[1]);
}
