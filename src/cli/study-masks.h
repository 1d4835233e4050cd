/* The masks that the files and folders of compare and sweep hold. */
#pragma once

#include "arguments.h"
#include "study/data.h"
#include "study/plan.h"

gboolean rbp_fail_to_sweep_fewest(GError **error);

/* New data with the masks, and with notes on the files that gave none. To have named a method
 * that cannot obey a mask's rules is bad usage, unless those of @plan @are_usual. So is a mask that cannot be
 * solved under its rules, and it is left out. NULL, after saying why, if one of
 * @outputs is a mask in a folder. */
RbpStudyData *rbp_read_study_masks(const RbpArguments *arguments, const RbpPlan *plan, gboolean are_usual,
                                   char *const *outputs, RbpExit *status);
