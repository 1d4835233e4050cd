/* A result, as a host reads it. */
#pragma once

#include "methods/fewest.h"
#include "rbp.h"

/* @run and @search are the run and the search for K that ended with @result. Either may be NULL. */
RbpAnswer *rbp_answer_new(const RbpResult *result, RbpRun *run, const RbpFewest *search);

RbpRun *rbp_answer_run(const RbpAnswer *answer);
