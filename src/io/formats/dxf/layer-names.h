/* The names of layers. The caller frees what these return. */
#pragma once

#include <glib.h>

/* As UTF-8. Before 2007 a name is in the file's @code_page, such as "ANSI_1251", and letters outside of that
 * are escapes such as \U+0131. */
char *rbp_dxf_decode_name(const char *raw, const char *code_page);

/* The same for all spellings that differ only in case, or in how their accents are composed. */
char *rbp_dxf_name_key(const char *name);
