/* Carries out a pricing, and keeps its steps.
 *
 * Both pricers look for the best rectangle even if it makes no profit, and give up after 30 seconds. There
 * are no steps under listed sizes, or under snapping and limits on size together. In a node, each decision
 * limits the search:
 *
 * - Apart: the sweep's run may not reach from one pixel to the other. Bisection drops a set whose smallest
 *   member holds both.
 * - Together: a run takes both or neither, and avoids one if its band lacks the other. A set is dropped if
 *   its smallest member holds one, and its largest lacks the other.
 * - A fixed rectangle, or a pixel that stays uncovered: a run avoids it. A set is dropped if its smallest
 *   member meets it.
 * - A forbidden rectangle, or one that is left out with its parts: the scan passes over those runs. A set
 *   is dropped if it has no other members.
 * - A pixel that must be covered, or a taken rectangle: nothing is ruled out. The pixel's price may be
 *   negative, and the shape under the rectangle is worth nothing. */
#pragma once

#include "teach/pricing/steps.h"

/* It may take seconds. @band is in pixels, and only its rows count. If it is empty, the sweep chooses one
 * that has much to show. NULL if it is cancelled, or if memory is short. */
RbpPricingSteps *rbp_pricing_search(const RbpPricingInput *input, RbpPricingKind kind, RbpRect band,
                                    GCancellable *cancellable, GError **error);
