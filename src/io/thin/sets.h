/* Disjoint sets of the numbers from 0, in an array that holds each number's parent. */
#pragma once

#include <glib.h>

/* A new array of @count sets of one number each. */
static inline guint *rbp_sets_new(guint count) {
  guint *parents = g_new(guint, count + 1);
  for (guint i = 0; i <= count; i++)
    parents[i] = i;
  return parents;
}

/* The least number in the set of @member. */
static inline guint rbp_sets_find(guint *parents, guint member) {
  while (parents[member] != member)
    member = parents[member] = parents[parents[member]];
  return member;
}

static inline void rbp_sets_join(guint *parents, guint a, guint b) {
  guint first = rbp_sets_find(parents, a), second = rbp_sets_find(parents, b);
  parents[MAX(first, second)] = MIN(first, second);
}
