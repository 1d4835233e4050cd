/* A page of scenes, charts and trees, painted by the window's own code, and its PNG, SVG and PDF files. */
#pragma once

#include "render/chart.h"
#include "render/pricing-step.h"
#include "render/scene.h"
#include "render/tree.h"

typedef struct RbpFigure RbpFigure;

typedef enum {
  RBP_LETTERING_PLAIN,
  RBP_LETTERING_HEADING,
  RBP_LETTERING_LARGE,
  RBP_LETTERING_SMALL
} RbpLettering;

/* Figures are on white, for paper. The page grows to hold what is put on it. */
RbpFigure *rbp_figure_new(void);

/* A page of a fixed size. In a PDF each of its units is @scale points. */
RbpFigure *rbp_figure_new_page(double width, double height, double scale);

void rbp_figure_free(RbpFigure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpFigure, rbp_figure_free)

/* These take ownership of their scene, chart, tree or text. */
void rbp_figure_add_scene(RbpFigure *figure, RbpBox box, RbpScene *scene);
void rbp_figure_add_chart(RbpFigure *figure, RbpBox box, RbpChart *chart);
void rbp_figure_add_tree(RbpFigure *figure, RbpBox box, RbpTree *tree);
void rbp_figure_add_text(RbpFigure *figure, RbpBox box, char *text, RbpLettering lettering);

/* The height that @text needs at that width. */
double rbp_figure_text_height(const char *text, double width, RbpLettering lettering);

/* Anything else. @free frees @data with the figure. */
typedef void (*RbpDrawFunction)(cairo_t *cr, gconstpointer data, RbpBox box, const RbpTheme *theme);
void rbp_figure_add_drawing(RbpFigure *figure, RbpBox box, RbpDrawFunction draw, gpointer data,
                            GDestroyNotify free);

/* Shares @steps. */
void rbp_figure_add_pricing_step(RbpFigure *figure, RbpBox box, const RbpPricingSteps *steps, int index);

/* Adds the legend of a scene of the figure, as high as it needs at that width. */
void rbp_figure_add_legend(RbpFigure *figure, double x, double y, double width, const RbpScene *scene);

/* The longer side of the page. */
double rbp_figure_side(const RbpFigure *figure);

/* A new image of the page, or NULL if Cairo could not draw all of it. */
cairo_surface_t *rbp_figure_to_image(const RbpFigure *figure, double scale, GError **error);

/* @extension is png, svg or pdf. */
GBytes *rbp_figure_to_file(const RbpFigure *figure, const char *extension, GError **error);

/* Gives page @index of a document, from 0; or NULL, with @error set, to give up. */
typedef RbpFigure *(*RbpPageSource)(gpointer data, int index, GError **error);

/* A PDF file of @count pages, at least 1. Only one of them is in memory at a time. */
GBytes *rbp_figures_to_pdf(RbpPageSource source, gpointer data, int count, GError **error);

/* Fails unless Cairo has succeeded. */
gboolean rbp_figure_check(cairo_status_t status, GError **error);

/* Frees @document. Cairo writes much of it only now, which may fail. @ok is FALSE after an earlier error. */
gboolean rbp_figure_finish(cairo_surface_t *document, gboolean ok, GError **error);
