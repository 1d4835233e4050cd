/* A blanket as an image of labels. */
#pragma once

#include "run/result.h"

/* What such an image loses of @result, translated; or NULL. */
const char *rbp_labels_advice(const RbpResult *result);
