/*
 * The keys lie in buckets so narrow that each is nearly uniform. Walker's alias method picks a
 * bucket as if all its keys were as likely as its first, and a rare rejection makes up for that.
 */
#include "trees/generate/family.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/real.h"

/* A bucket holds at most this fraction of the keys below it, or one key. */
enum { NARROWNESS = 1024, MOST_BUCKETS = 20 * NARROWNESS };

typedef struct {
	uint32_t first, width; /* of its keys, from 1 */
	uint32_t alias;        /* where a draw goes that it does not keep */
	double kept;           /* the share of its draws that it keeps */
} Bucket;

struct Zipf {
	double exponent;
	uint32_t count;
	Bucket buckets[MOST_BUCKETS];
};

static double power(double base, double exponent)
{
	return real_exp2(exponent * real_lg(base));
}

/*
 * Each bucket that keeps less than the mean of 1 is filled up from one that has more. The queue has
 * the poor ones before `rich`, so a giver that turns poor joins them when `rich` moves past it.
 */
static void pair_buckets(Bucket *buckets, uint32_t count)
{
	uint32_t *queue = NEW(uint32_t, count), poor = 0, rich = count;

	for (uint32_t i = 0; i < count; i++) {
		if (buckets[i].kept < 1)
			queue[poor++] = i;
		else
			queue[--rich] = i;
	}
	for (uint32_t next = 0; next < rich && rich < count; next++) {
		Bucket *taker = &buckets[queue[next]], *giver = &buckets[queue[rich]];

		taker->alias = queue[rich];
		giver->kept -= 1 - taker->kept;
		if (giver->kept < 1)
			rich++;
	}
	free(queue);
}

Zipf *zipf_new(uint32_t keys, double exponent)
{
	Zipf *zipf = NEW(Zipf, 1);
	double total = 0;

	zipf->exponent = exponent;
	zipf->count = 0;
	for (uint32_t first = 1, width; first <= keys; first += width, zipf->count++) {
		width = MIN(MAX(first / NARROWNESS, 1), keys - first + 1);
		zipf->buckets[zipf->count] =
			(Bucket){first, width, zipf->count, width * power(first, -exponent)};
		total += zipf->buckets[zipf->count].kept;
	}
	for (uint32_t i = 0; i < zipf->count; i++)
		zipf->buckets[i].kept *= zipf->count / total;
	pair_buckets(zipf->buckets, zipf->count);
	return zipf;
}

uint32_t zipf_draw(const Zipf *zipf, Random *random)
{
	for (;;) {
		uint32_t index = random_below(random, zipf->count);
		bool is_kept = random_unit(random) < zipf->buckets[index].kept;
		uint32_t choices[2] = {zipf->buckets[index].alias, index}; /* to spare a branch */
		const Bucket *bucket = &zipf->buckets[choices[is_kept]];

		if (bucket->width == 1)
			return bucket->first - 1;

		uint32_t key = bucket->first + random_below(random, bucket->width);
		double dice = random_unit(random);

		/* The first test is a quick bound on the second, and nearly always passes. */
		if (dice < 1 - zipf->exponent / NARROWNESS ||
		    dice < power((double)bucket->first / key, zipf->exponent))
			return key - 1;
	}
}
