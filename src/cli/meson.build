cli_sources = files(
  'arguments.c',
  'batch.c',
  'compare.c',
  'console.c',
  'convert.c',
  'export.c',
  'info.c',
  'main.c',
  'output.c',
  'rules.c',
  'solve.c',
  'sweep.c',
  'table.c',
  'thrift.c',
  'tile.c',
  'verify.c',
  'watch.c',
)

rbp = executable('rbp', cli_sources, dependencies: export, install: true)
