#include "tiling/int-set.h"

#define ALL G_MAXUINT64

RbpIntSet rbp_int_set_new(int size) {
  return (RbpIntSet){size, g_new0(guint64, size / 64 + 1), g_new0(guint64, size / 64 / 64 + 1)};
}

void rbp_int_set_clear(RbpIntSet *set) {
  g_free(set->words);
  g_free(set->groups);
}

static void put_bit(guint64 *words, guint index, gboolean is_set) {
  words[index / 64] = (words[index / 64] & ~(1ULL << index % 64)) | (guint64)is_set << index % 64;
}

void rbp_int_set_put(RbpIntSet *set, int number, gboolean is_member) {
  put_bit(set->words, number, is_member);
  put_bit(set->groups, number / 64, set->words[number / 64] != 0);
}

int rbp_int_set_next(const RbpIntSet *set, int number) {
  int word = number / 64, group = word / 64;
  guint64 bits = set->words[word] & ALL << number % 64;
  if (bits)
    return 64 * word + __builtin_ctzll(bits);
  for (bits = set->groups[group] & ALL << word % 64 << 1; !bits; bits = set->groups[group])
    if (++group > set->size / 64 / 64)
      return set->size;
  word = 64 * group + __builtin_ctzll(bits);
  return 64 * word + __builtin_ctzll(set->words[word]);
}

int rbp_int_set_previous(const RbpIntSet *set, int number) {
  if (number < 0)
    return -1;
  int word = number / 64, group = word / 64;
  guint64 bits = set->words[word] & ALL >> (63 - number % 64);
  if (bits)
    return 64 * word + 63 - __builtin_clzll(bits);
  for (bits = set->groups[group] & ALL >> (63 - word % 64) >> 1; !bits; bits = set->groups[group])
    if (--group < 0)
      return -1;
  word = 64 * group + 63 - __builtin_clzll(bits);
  return 64 * word + 63 - __builtin_clzll(set->words[word]);
}
