/* Invariants. They are checked where BF_ASSERTIONS is defined, as it is in the tests and the
 * fuzzer. Elsewhere the condition is compiled but never run, so it may be slow. */
#ifndef BF_SUPPORT_ASSERT_H
#define BF_SUPPORT_ASSERT_H

#ifdef BF_ASSERTIONS
#undef NDEBUG
#include <assert.h>
#define BF_ASSERT(condition) assert(condition)
#else
#define BF_ASSERT(condition) ((void)(0 && (condition)))
#endif

#endif
