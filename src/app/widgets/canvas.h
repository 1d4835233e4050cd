/* Shows a scene, and animates the change from one scene to the next. */
#pragma once

#include "render/scene.h"
#include "widgets/camera.h"

#define RBP_TYPE_CANVAS (rbp_canvas_get_type())
G_DECLARE_FINAL_TYPE(RbpCanvas, rbp_canvas, RBP, CANVAS, GtkDrawingArea)

#define RBP_CANVAS_MAX_FIT 96 /* screen pixels to a mask pixel */
#define RBP_TRANSITION_SECONDS 0.35

/* A canvas starts as a still picture that fits its size. Its "overlay" signal passes the cairo_t, for
 * painting on top in the widget's coordinates. */
RbpCanvas *rbp_canvas_new(void);

/* Lets the user zoom and pan. Returns the same as rbp_camera_attach(). */
GtkGesture *rbp_canvas_use_camera(RbpCanvas *self, RbpCamera *camera);

RbpCamera *rbp_canvas_camera(RbpCanvas *self);
RbpViewport rbp_canvas_view(RbpCanvas *self);

/* Takes @scene. The transition to it lasts @seconds, if the desktop has animations on. */
void rbp_canvas_show(RbpCanvas *self, RbpScene *scene, double seconds);

/* NULL until one is shown. */
const RbpScene *rbp_canvas_scene(RbpCanvas *self);

/* Gives the rectangles of @scene the colours that they have on the canvas, and returns it. */
RbpScene *rbp_canvas_colour_like(RbpCanvas *self, RbpScene *scene);

/* Makes @area show the legend of the canvas's scene, in smaller type if it would not fit. */
void rbp_canvas_set_legend(RbpCanvas *self, GtkDrawingArea *area);
