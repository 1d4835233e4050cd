/* The masks that the files and folders of compare and sweep hold. */
#pragma once

#include "arguments.h"
#include "study/data.h"

/* New data with the masks, and with notes on the files that gave none. @methods are RbpOptions. To have named
 * one that cannot obey a mask's rules is bad usage, unless they @are_usual. NULL, after saying why, if one of
 * @outputs is a mask in a folder. */
RbpStudyData *rbp_read_study_masks(const RbpArguments *arguments, const GArray *methods, gboolean are_usual,
                                   char *const *outputs, RbpExit *status);
