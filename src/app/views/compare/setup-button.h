/* The button, with its form, that sets a study's K, methods, seeds, time limit and groups. */
#pragma once

#include "state/folder-study.h"

#include <gtk/gtk.h>

#define RBP_TYPE_SETUP_BUTTON (rbp_setup_button_get_type())
G_DECLARE_FINAL_TYPE(RbpSetupButton, rbp_setup_button, RBP, SETUP_BUTTON, GtkBox)

void rbp_setup_button_bind(RbpSetupButton *self, RbpFolderStudy *study);
