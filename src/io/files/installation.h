/* Finding the program's own files, whether it is installed or runs from its build folder. */
#pragma once

/* The path of @name in the build folder that the program runs from, or NULL. The caller frees it. */
char *rbp_build_folder_path(const char *name);

/* Takes the user's locale and finds the translations. */
void rbp_locale_init(void);
