/* The error domain of the core. Messages are translated and ready to show. */
#pragma once

#include <glib.h>

#define RBP_ERROR (rbp_error_quark())

typedef enum {
  RBP_ERROR_INPUT,    /* a file is damaged, or is not what it should be */
  RBP_ERROR_LIMIT,    /* input is past a documented limit */
  RBP_ERROR_OVERSIZE, /* an image is too large for a mask, but can be read at a smaller size */
  RBP_ERROR_PAGES,    /* a file can be read once one of its pages is chosen */
  RBP_ERROR_USAGE,    /* an option is unknown, malformed or out of range */
  RBP_ERROR_SOLVER,   /* a solver ran out of memory, or a library under it failed */
  RBP_ERROR_STUDY,    /* a file or a folder holds a study, and not one mask */
} RbpErrorCode;

GQuark rbp_error_quark(void);

/* Sets @error and returns FALSE, so that a failure is one statement. */
gboolean rbp_fail(GError **error, RbpErrorCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* How messages name an option such as "min-width": as "--min-width", unless the front end has its own word.
 * The text lasts for good. */
const char *rbp_option_word(const char *name);

/* Gives a new text for an option, or NULL to keep the command line's. Any thread may call it. */
typedef char *(*RbpOptionWording)(const char *name);

/* For a front end to call once, before it starts any thread. */
void rbp_set_option_wording(RbpOptionWording wording);
