/* The commands of rbp. argv[0] is the command's name. */
#pragma once

#include "arguments.h"

typedef struct {
  RbpSyntax syntax;
  RbpExit (*run)(int argc, char **argv);
} RbpCommand;

extern const RbpCommand rbp_solve_command, rbp_tile_command, rbp_compare_command, rbp_sweep_command,
    rbp_table_command, rbp_export_command, rbp_verify_command, rbp_info_command, rbp_convert_command;
