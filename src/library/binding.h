/* What the Python module needs beyond rbp.h. It links the library statically, so none of this is exported. */
#pragma once

/* Name @index of a list, or NULL past its end. The lists are "fields" and "stats" of a result, its "rules",
 * and its "series". */
const char *rbp_binding_name(const char *list, int index);

/* From now on, messages name an option as a keyword: min_width in place of --min-width. */
void rbp_binding_use_keywords(void);
