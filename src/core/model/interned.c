#include "model/interned.h"

#include <glib.h>

#define BLOCK_BYTES 4096

const char *rbp_intern(const char *text) {
  static GMutex lock;
  static GStringChunk *texts;
  g_mutex_lock(&lock);
  if (!texts)
    texts = g_string_chunk_new(BLOCK_BYTES);
  const char *interned = text ? g_string_chunk_insert_const(texts, text) : NULL;
  g_mutex_unlock(&lock);
  return interned;
}
