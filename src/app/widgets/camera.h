/* Zoom and pan. Widgets that share a camera show the same part of their pictures. */
#pragma once

#include "render/viewport.h"
#include "state/observable.h"

#include <gtk/gtk.h>

#define RBP_TYPE_CAMERA (rbp_camera_get_type())
G_DECLARE_FINAL_TYPE(RbpCamera, rbp_camera, RBP, CAMERA, RbpObservable)

/* At first it fits the whole picture into the widget, at a scale of at most @max_fit. */
RbpCamera *rbp_camera_new(double max_fit);

/* Any scale and place that the user has chosen stay. */
void rbp_camera_set_picture(RbpCamera *self, double width, double height);

/* Makes fitting show just @part of the picture. */
void rbp_camera_set_part(RbpCamera *self, RbpRect part);

/* The camera's scale applies to @reference, and other widgets are scaled in proportion to their size. With
 * NULL, all widgets get the same scale. */
void rbp_camera_set_reference(RbpCamera *self, GtkWidget *reference);

RbpViewport rbp_camera_view(RbpCamera *self, GtkWidget *widget);

/* Shows the scale in @widget as a percentage. */
void rbp_camera_show_scale(RbpCamera *self, GtkWidget *widget, GtkLabel *label);

/* From now on the whole picture is shown, whatever the widget's size. */
void rbp_camera_fit(RbpCamera *self);

/* Puts the picture in the middle, at the present scale. */
void rbp_camera_centre(RbpCamera *self);

/* Puts the picture's point (x, y) in the middle. */
void rbp_camera_look_at(RbpCamera *self, double scale, double x, double y);

/* Zooms about the middle of @widget. */
void rbp_camera_zoom(RbpCamera *self, GtkWidget *widget, double factor);

/* Pans just enough to bring @box of the picture into @widget. */
void rbp_camera_reveal(RbpCamera *self, GtkWidget *widget, RbpBox box);

/* Lets the wheel and the middle button pan @widget, and Ctrl+wheel and pinching zoom it. It is redrawn on
 * every change. The left button pans too: that gesture is returned, so that the caller can disable it. */
GtkGesture *rbp_camera_attach(RbpCamera *self, GtkWidget *widget);
