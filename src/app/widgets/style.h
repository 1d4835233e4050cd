/* What the widgets share about looks, layout, input and accessibility. */
#pragma once

#include "edit/paint.h"
#include "render/viewport.h"

#include <adwaita.h>

/* The CSS class of a window in presentation mode. */
#define RBP_PRESENTING "presenting"

/* The CSS class around the contents of a narrow window. */
#define RBP_NARROW "narrow"

gboolean rbp_is_narrow(gpointer widget);
gboolean rbp_is_presenting(gpointer widget);

RbpTheme rbp_style_theme(GtkWidget *widget);

/* Calls @callback with @listener whenever dark mode or high contrast is switched. */
void rbp_style_watch(GCallback callback, gpointer listener);

void rbp_style_set_class(GtkWidget *widget, const char *name, gboolean is_set);

void rbp_name_widget(gpointer widget, const char *name);
void rbp_describe_widget(gpointer widget, const char *description);

/* A stack keeps its other pages in the accessible tree, where a screen reader would find them, unless told.
 */
void rbp_hide_from_readers(gpointer widget, gboolean is_hidden);

/* Sets the accessible names under @root. A control without a label is named after its tooltip. The buttons
 * inside GTK's compound controls, which GTK leaves unnamed, get names too. */
void rbp_name_controls(GtkWidget *root);

/* Sets a label's text unless it has that text, so that screen readers do not repeat it. */
void rbp_set_text(GtkLabel *label, const char *text);

/* The same, and hides the label while @text is NULL or empty. */
void rbp_show_text(GtkLabel *label, const char *text);

/* Makes the button that solves read @stop while anything is being solved, and else @solve. */
void rbp_show_solve_button(GtkButton *button, gboolean is_busy, const char *solve, const char *stop);

/* Adds @controller to @widget and returns it. On @signal, @callback gets @listener as its first argument. */
gpointer rbp_add_controller(gpointer widget, gpointer controller, const char *signal, GCallback callback,
                            gpointer listener);

/* The pixel that appears at the point (x, y) of a widget. It may lie outside the picture. */
RbpPixel rbp_pixel_at(RbpViewport view, double x, double y);

/* Makes a picture focusable, and redraws it when the style changes. The callbacks get @widget first, and then
 * what GTK passes for "motion", "leave" and "key-pressed". */
void rbp_follow_pointer_and_keys(GtkWidget *widget, GCallback motion, GCallback leave, GCallback key);

RbpBox rbp_widget_box(gpointer widget);

/* Scrolls each viewport around @widget just enough to show @box of it. */
void rbp_scroll_to(GtkWidget *widget, RbpBox box);

/* For a widget that lays out its own children: allocates @box to @child, enlarged to the child's minimum
 * size. */
void rbp_place(GtkWidget *child, RbpBox box);

void rbp_unparent_children(GtkWidget *widget);
