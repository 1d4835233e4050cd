/* The application: its command line, its settings, and a window for each start. */
#pragma once

#include <adwaita.h>

#define RBP_TYPE_APPLICATION (rbp_application_get_type())
G_DECLARE_FINAL_TYPE(RbpApplication, rbp_application, RBP, APPLICATION, AdwApplication)

RbpApplication *rbp_application_new(void);
