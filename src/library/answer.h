/* A finished run, as a host reads it. */
#pragma once

#include "methods/fewest.h"
#include "rbp.h"

/* Shares @run. @search is the search for K that ended with it, or NULL. */
RbpAnswer *rbp_answer_new(RbpRun *run, const RbpFewest *search);

RbpRun *rbp_answer_run(const RbpAnswer *answer);
