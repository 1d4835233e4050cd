cli_sources = files(
  'arguments.c',
  'batch.c',
  'compare.c',
  'console.c',
  'convert.c',
  'destinations.c',
  'export.c',
  'info.c',
  'main.c',
  'memory-limit.c',
  'output.c',
  'progress.c',
  'rule-arguments.c',
  'solve.c',
  'sweep.c',
  'table.c',
  'tile.c',
  'verify.c',
)

rbp = executable('rbp', cli_sources, dependencies: export, install: true)
