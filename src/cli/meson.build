cli_sources = files(
  'arguments.c',
  'console.c',
  'info.c',
  'main.c',
  'solve.c',
  'watch.c',
)

rbp = executable('rbp', cli_sources, dependencies: core, install: true)
