/* The window's one file dialog. */
#pragma once

#include "shell/shell.h"

/* @file is NULL if the person cancels. */
typedef void (*RbpChosen)(gpointer data, GFile *file);

/* Without @suggestion the dialog opens a file. It starts in the folder that the mask came from. */
void rbp_choose_file(RbpShell *shell, const char *title, const char *suggestion, RbpChosen callback,
                     gpointer data);
void rbp_choose_folder(RbpShell *shell, const char *title, RbpChosen callback, gpointer data);

/* A mask's name without its extension, and with @suffix. The caller frees it. */
char *rbp_suggest_name(const char *name, const char *suffix);
