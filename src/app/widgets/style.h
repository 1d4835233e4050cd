/* What the widgets share about looks, layout, input and accessibility. */
#pragma once

#include "edit/paint.h"
#include "render/viewport.h"

#include <adwaita.h>

/* The CSS classes of a window that is in presentation mode, narrow or low. */
#define RBP_PRESENTING "presenting"
#define RBP_NARROW "narrow"
#define RBP_VERY_NARROW "very-narrow"
#define RBP_LOW "low"

/* Whether @widget, or any around it, has that CSS class. */
gboolean rbp_style_is(gpointer widget, const char *name);

RbpTheme rbp_style_theme(GtkWidget *widget);

/* Calls @callback with @listener whenever dark mode or high contrast is switched. */
void rbp_style_watch(GCallback callback, gpointer listener);

void rbp_style_set_class(GtkWidget *widget, const char *name, gboolean is_set);

void rbp_name_widget(gpointer widget, const char *name);
void rbp_describe_widget(gpointer widget, const char *description);

/* For a widget that is not shown although it counts as visible, as a stack's other pages do.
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

/* Lets a drop-down of strings shorten its choice where room is short. The list still has it in full. */
void rbp_drop_down_ellipsize(GtkDropDown *drop_down);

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
