/* A set of small whole numbers that finds a number's neighbours quickly. Sweeps keep their columns in it. */
#pragma once

#include <glib.h>

typedef struct {
  int size;
  guint64 *words;  /* a bit for each number */
  guint64 *groups; /* a bit for each word that is not 0 */
} RbpIntSet;

/* An empty set for the numbers from 0 to @size - 1. */
RbpIntSet rbp_int_set_new(int size);
void rbp_int_set_clear(RbpIntSet *set);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpIntSet, rbp_int_set_clear)

static inline gboolean rbp_int_set_has(const RbpIntSet *set, int number) {
  return (set->words[number / 64] >> number % 64 & 1) != 0;
}

void rbp_int_set_put(RbpIntSet *set, int number, gboolean is_member);

/* The least member from @number on, or the size if there is none. @number is at most the size. */
int rbp_int_set_next(const RbpIntSet *set, int number);

/* The greatest member up to @number, or -1. */
int rbp_int_set_previous(const RbpIntSet *set, int number);
