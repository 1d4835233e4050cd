#include "state/export-subjects.h"

#include <glib/gi18n.h>

const RbpSubjectInfo rbp_subject_infos[] = {
    {RBP_SUBJECT_PRICING, "export-search", "-search", N_("Slides of the search"),
     N_("A page like this one for each move. The answer to a question is on the next page.")},
    {RBP_SUBJECT_BLANKET, NULL, "-blanket", N_("Rectangles"),
     N_("The final rectangles, in the mask’s pixels.")},
    {RBP_SUBJECT_SOURCE, "export-in-source", "-blanket-in-source", N_("Rectangles in the source"),
     N_("The rectangles in the coordinates of the file that was opened, before any scaling, turn or crop.")},
    {RBP_SUBJECT_MAP, "export-on-map", "-blanket-on-map", N_("Rectangles on the map"),
     N_("The rectangles in the map’s coordinates, for a GIS such as QGIS.")},
    {RBP_SUBJECT_OUTLINES, "export-outlines", "-outlines", N_("Outlines"),
     N_("Only the rectangles, upright, for a plotter, a cutter or CAD. A drawing keeps its true size.")},
    {RBP_SUBJECT_COCO, "export-coco", "-coco", N_("COCO boxes"),
     N_("A box for each rectangle, in the source image’s pixels.")},
    {RBP_SUBJECT_LABELS, "export-labels", "-labels", N_("Label image"),
     N_("Each pixel holds the number of its rectangle, or 0.")},
    {RBP_SUBJECT_CANVAS, "export-canvas", "-blanket", N_("Canvas"),
     N_("The picture as it is on screen, with its legend.")},
    {RBP_SUBJECT_PANES, "export-panes", "-panes", N_("This round’s panes"),
     N_("One page with the panes, the chart and the narration.")},
    {RBP_SUBJECT_SLIDES, "export-slides", "-slides", N_("Slides"),
     N_("A page like this one for each round.")},
    {RBP_SUBJECT_RUN, NULL, "-blanket", N_("Whole run"), N_("Every round of the run.")},
    {RBP_SUBJECT_OBJECTIVE, "export-objective", "-objective", N_("Objective chart"),
     N_("Objective, bound and best blanket, round by round.")},
    {RBP_SUBJECT_CHARTS, "export-charts", "-rounds", N_("All charts"),
     N_("Every chart of the run, or the numbers behind them.")},
    {RBP_SUBJECT_TREE, "export-tree", "-tree", N_("Search tree"),
     N_("The tree as it is at the end of the run.")},
    {RBP_SUBJECT_PROOF, "export-proof", "", N_("Proof"),
     N_("A file that “rbp verify” checks, without trusting any solver.")},
    {RBP_SUBJECT_COMPARISON, "export-comparison", "-comparison", N_("Comparison"),
     N_("The methods that have finished.")},
    {RBP_SUBJECT_SWEEP, "export-sweep", "-by-k", N_("Error by K"), N_("Every K that has been solved.")},
    {RBP_SUBJECT_STUDY, "export-study", "-study", N_("Study"),
     N_("Every table and curve of the cases that have finished, or those cases with their masks.")},
    {RBP_SUBJECT_ROWS, NULL, "-rows", N_("Rows"), N_("A row for each case, with all its figures.")},
    {0},
};

const RbpSubjectInfo *rbp_subject_info(RbpSubject subject) {
  const RbpSubjectInfo *info = rbp_subject_infos;
  while (info->subject != subject)
    info++;
  return info;
}
