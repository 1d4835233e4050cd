/* What the user should know about the open mask: how it was read, its rules, and whether it is too large or
 * its file has changed. It is hidden while there is nothing to say, and in presentation mode. */
#pragma once

#include "state/workspace.h"

#include <gtk/gtk.h>

#define RBP_TYPE_NOTICE_BAR (rbp_notice_bar_get_type())
G_DECLARE_FINAL_TYPE(RbpNoticeBar, rbp_notice_bar, RBP, NOTICE_BAR, GtkBox)

typedef enum {
  RBP_NOTICE_READING, /* how the shape was chosen, even if there is no doubt about it */
  RBP_NOTICE_RULES,
  RBP_NOTICE_RUN, /* the rules, and what is special about the explorer's run */
  RBP_NOTICE_UNUSED_RULES,
} RbpNoticeTopic;

/* Tells of @topic, and of any doubt about the reading. It warns if the mask is too large for @slowest, which
 * may be NULL. */
void rbp_notice_bar_show(RbpNoticeBar *self, RbpWorkspace *workspace, RbpNoticeTopic topic,
                         const RbpOptions *slowest);
