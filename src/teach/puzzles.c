#include "teach/puzzles.h"

#include <glib/gi18n-lib.h>

const RbpPuzzle rbp_puzzles[RBP_PUZZLES] = {
    {N_("Letter H"), N_("Three columns"), "1100011/1100011/1111111/1100011/1100011", 2},
    {N_("Cross"), N_("Overlapping columns"), "0011000/0011000/1111111/1111111/0011000/0011000", 3},
    {N_("Frame"), N_("One side too many"), "11111/10001/10001/10001/11111", 3},
    {N_("Diamond"), N_("Try interior prices"), "0011100/0111110/1111111/0111110/0011100", 3},
    {N_("Loop"), N_("A fractional optimum"), "11110/10011/10001/11001/01111", 2},
    {N_("Knot"), N_("Two levels of branching"), "101101/110001/111111/111111/100011/101101", 2},
};
