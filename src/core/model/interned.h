/* Texts that are stored once and never freed, so that equal ones have one address. g_intern_string() would
 * leak a copy of its table for every 2048 texts, and a study has many more. */
#pragma once

/* Any thread may call it. */
const char *rbp_intern(const char *text);
