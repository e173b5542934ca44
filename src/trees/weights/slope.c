#include "trees/weights/descent.h"

#include <math.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/real.h"

/* The difference of logarithms that takes a lean from one extreme to the other. */
#define ROUNDING 0.5

/* A weight of mantissa * 2^exponent, and the pull on it, in units of 2^-exponent. See pull.h. */
typedef struct RangeSum {
	double mantissa, pull;
	int64_t exponent;
} RangeSum;

Landscape landscape_new(const Counts *links, double *leans)
{
	return (Landscape){links->pairs, links->pair_count, links->key_count, leans,
	                   memory_new_table(2 * (size_t)links->key_count, sizeof(RangeSum))};
}

void landscape_free(Landscape *landscape)
{
	free(landscape->ranges);
}

/* For a power of at most 0. What is far below 1 is as good as nothing, but must not underflow. */
static inline double two_to_the(int64_t power)
{
	return real_power_of_two(MAX(power, -200));
}

static void add_up_ranges(const Landscape *landscape, const double *logs)
{
	RangeSum *ranges = landscape->ranges;

	for (size_t key = 0; key < landscape->key_count; key++) {
		double whole = floor(logs[key]);

		ranges[landscape->key_count + key] =
			(RangeSum){real_exp2(logs[key] - whole), 0, (int64_t)whole};
	}
	for (size_t node = landscape->key_count; node-- > 1;) {
		RangeSum a = ranges[2 * node], b = ranges[2 * node + 1];
		int64_t exponent = MAX(a.exponent, b.exponent);

		ranges[node] = (RangeSum){a.mantissa * two_to_the(a.exponent - exponent) +
		                                  b.mantissa * two_to_the(b.exponent - exponent),
		                          0, exponent};
	}
}

/* Pulls on the parts of the link's range, and returns the logarithm of its weight, less `base`. */
static double pull_on_range(const Landscape *landscape, Pair link, double base)
{
	RangeSum *ranges = landscape->ranges;
	RangeSum *parts[2 * 32 + 1]; /* two for each level of the tree, and a spare */
	size_t low = landscape->key_count + link.from, high = landscape->key_count + link.to + 1;
	size_t count = 0;
	int64_t exponent = INT64_MIN;
	double mantissa = 0;

	/* As in bound.c, but with no branch: the next node overwrites one that is no part. */
	for (; low < high; low = (low + 1) / 2, high /= 2) {
		parts[count] = &ranges[low];
		count += low % 2;
		parts[count] = &ranges[high - 1];
		count += high % 2;
	}
	for (size_t i = 0; i < count; i++)
		exponent = MAX(exponent, parts[i]->exponent);
	for (size_t i = 0; i < count; i++)
		mantissa += parts[i]->mantissa * two_to_the(parts[i]->exponent - exponent);

	double pull = (double)link.count / mantissa;

	for (size_t i = 0; i < count; i++)
		parts[i]->pull += pull * two_to_the(parts[i]->exponent - exponent);
	return real_lg(mantissa) + ((double)exponent - base);
}

static void hand_pulls_down(const Landscape *landscape, double *slopes)
{
	RangeSum *ranges = landscape->ranges;

	for (size_t node = 2; node < 2 * landscape->key_count; node++)
		ranges[node].pull += ranges[node / 2].pull *
		                     two_to_the(ranges[node].exponent - ranges[node / 2].exponent);
	for (size_t key = 0; key < landscape->key_count; key++)
		slopes[key] += ranges[landscape->key_count + key].pull *
		               ranges[landscape->key_count + key].mantissa;
}

/* The lean, moved toward the lighter end by the difference of the ends' logarithms. */
static inline double pushed(double lean, double difference)
{
	return MAX(-0.5, MIN(0.5, lean + difference / ROUNDING));
}

/* The lighter end's logarithm is the mean of the two, less half their difference. */
Height landscape_at(const Landscape *landscape, const double *logs, double *slopes)
{
	Height height = {0, 0};

	add_up_ranges(landscape, logs);
	memset(slopes, 0, landscape->key_count * sizeof *slopes);
	for (size_t i = 0; i < landscape->link_count; i++) {
		Pair link = landscape->links[i];
		double count = (double)link.count, difference = logs[link.from] - logs[link.to];
		double over_mean =
			pull_on_range(landscape, link, (logs[link.from] + logs[link.to]) / 2);
		double lean = pushed(landscape->leans[i], difference);
		double push = lean - landscape->leans[i];

		height.bound += count * (over_mean + fabs(difference) / 2);
		height.rounded +=
			count * (over_mean + lean * difference - ROUNDING / 2 * push * push);
		slopes[link.from] -= count * (0.5 - lean);
		slopes[link.to] -= count * (0.5 + lean);
	}
	hand_pulls_down(landscape, slopes);
	return height;
}

void landscape_lean(Landscape *landscape, const double *logs)
{
	for (size_t i = 0; i < landscape->link_count; i++)
		landscape->leans[i] =
			pushed(landscape->leans[i],
		               logs[landscape->links[i].from] - logs[landscape->links[i].to]);
}
