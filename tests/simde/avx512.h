/*
 * Lets a CPU with only AVX2 run the source of the AVX-512 kernels. The build includes this first.
 * SIMDe gives most of the intrinsics, and the eight that version 0.7.4 lacks are spelt out here.
 */
#ifndef SIMDE_AVX512_H
#define SIMDE_AVX512_H

#include <string.h>

#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512/adds.h>
#include <simde/x86/avx512/cmpgt.h>
#include <simde/x86/avx512/max.h>
#include <simde/x86/avx512/min.h>

#define EMULATES_VECTORS

#define DEFINE_WIDENING(name, Source, Narrow, Wide)                                                \
	static inline __m512i name(Source source)                                                  \
	{                                                                                          \
		Narrow narrow[sizeof source / sizeof(Narrow)];                                     \
		Wide wide[sizeof(__m512i) / sizeof(Wide)];                                         \
		__m512i result;                                                                    \
                                                                                                   \
		memcpy(narrow, &source, sizeof narrow);                                            \
		for (size_t i = 0; i < sizeof wide / sizeof(Wide); i++)                            \
			wide[i] = narrow[i];                                                       \
		memcpy(&result, wide, sizeof result);                                              \
		return result;                                                                     \
	}

#define DEFINE_LEAST(name, Lane)                                                                   \
	static inline Lane name(__m512i vector)                                                    \
	{                                                                                          \
		Lane lanes[sizeof vector / sizeof(Lane)];                                          \
                                                                                                   \
		memcpy(lanes, &vector, sizeof lanes);                                              \
		for (size_t i = 1; i < sizeof lanes / sizeof(Lane); i++)                           \
			lanes[0] = lanes[i] < lanes[0] ? lanes[i] : lanes[0];                      \
		return lanes[0];                                                                   \
	}

DEFINE_WIDENING(widen_8_to_32, __m128i, uint8_t, int32_t)
DEFINE_WIDENING(widen_16_to_32, __m256i, uint16_t, int32_t)
DEFINE_WIDENING(widen_8_to_64, __m128i, uint8_t, int64_t)
DEFINE_WIDENING(widen_16_to_64, __m128i, uint16_t, int64_t)
DEFINE_LEAST(least_of_32, int32_t)
DEFINE_LEAST(least_of_64, int64_t)

/* NOLINTBEGIN(bugprone-reserved-identifier): these are the names that the kernels call */
#undef _mm512_cmplt_epi32_mask
#undef _mm512_cmplt_epi64_mask
#define _mm512_cvtepu8_epi32 widen_8_to_32
#define _mm512_cvtepu16_epi32 widen_16_to_32
#define _mm512_cvtepu8_epi64 widen_8_to_64
#define _mm512_cvtepu16_epi64 widen_16_to_64
#define _mm512_reduce_min_epi32 least_of_32
#define _mm512_reduce_min_epi64 least_of_64
#define _mm512_cmplt_epi32_mask(a, b) _mm512_cmpgt_epi32_mask(b, a)
#define _mm512_cmplt_epi64_mask(a, b) _mm512_cmpgt_epi64_mask(b, a)
/* NOLINTEND(bugprone-reserved-identifier) */

#endif
