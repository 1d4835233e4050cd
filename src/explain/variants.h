/* Methods, and variants of one method, when they are set side by side. */
#pragma once

#include "run/options.h"

/* What tells entry @index of @compared, an array of RbpOptions, from the others: its method unless all have
 * the same, and the options in which the variants of that method differ. Translated; the caller frees it. */
char *rbp_variant_title(const GArray *compared, guint index);
