core_include = include_directories('.')
glib = dependency('glib-2.0', version: '>= 2.74', include_type: 'system')
openmp = dependency('openmp')

core_dependencies = [
  glib,
  openmp,
  cc.find_library('m'),
  cc.find_library('glpk'), # has no pkg-config file
]
foreach name : ['gio-unix-2.0', 'json-glib-1.0', 'libpng', 'openblas', 'pangocairo', 'cgif', 'zlib']
  core_dependencies += dependency(name, include_type: 'system')
endforeach

# The inner loops, once for each instruction set. exact/kernels-choice.c picks one at run time.
instruction_sets = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  instruction_sets += {'avx2': ['-mavx2'], 'avx512': ['-mavx512f', '-mprefer-vector-width=512']}
endif
kernels = []
foreach name, flags : instruction_sets
  kernels += static_library('kernels-' + name, 'exact/kernels.c',
    c_args: flags + ['-DRBP_KERNELS=' + name, '-ffinite-math-only', '-fno-signed-zeros'],
    dependencies: [glib, openmp],
    include_directories: core_include,
  )
endforeach

core_sources = files(
  'edit/paint.c',
  'edit/transform.c',
  'exact/anchor.c',
  'exact/band.c',
  'exact/barrier.c',
  'exact/bisection.c',
  'exact/branch-pair.c',
  'exact/branch-variable.c',
  'exact/cells.c',
  'exact/cholesky.c',
  'exact/duals.c',
  'exact/generation.c',
  'exact/guard.c',
  'exact/kernels-choice.c',
  'exact/lattice.c',
  'exact/master.c',
  'exact/matching.c',
  'exact/newton.c',
  'exact/pricer.c',
  'exact/rounding.c',
  'exact/search.c',
  'exact/simplex.c',
  'exact/sweep.c',
  'exact/tiling.c',
  'explain/advice.c',
  'explain/narration.c',
  'explain/words.c',
  'export/deviations-csv.c',
  'export/deviations.c',
  'export/export.c',
  'export/figure.c',
  'export/gif.c',
  'export/layouts.c',
  'export/result.c',
  'export/rows.c',
  'export/sheet.c',
  'export/text.c',
  'export/tikz.c',
  'formats/decoder.c',
  'formats/file.c',
  'formats/matrix-line.c',
  'formats/matrix.c',
  'formats/plain-text.c',
  'formats/png.c',
  'formats/pnm.c',
  'formats/raster.c',
  'formats/read.c',
  'formats/shape.c',
  'formats/survey.c',
  'formats/write.c',
  'heuristics/carve-moves.c',
  'heuristics/carve.c',
  'heuristics/csa-state.c',
  'heuristics/csa.c',
  'heuristics/fast.c',
  'heuristics/refit.c',
  'heuristics/sf.c',
  'methods/registry.c',
  'methods/solve.c',
  'methods/study.c',
  'model/blanket.c',
  'model/decision.c',
  'model/error.c',
  'model/grid.c',
  'model/installation.c',
  'model/mask.c',
  'model/scale.c',
  'render/axis.c',
  'render/canvas.c',
  'render/chart.c',
  'render/draw.c',
  'render/inspect.c',
  'render/legend.c',
  'render/pixels.c',
  'render/run-charts.c',
  'render/scene.c',
  'render/study-charts.c',
  'render/theme.c',
  'render/tree.c',
  'render/view.c',
  'run/frame.c',
  'run/job.c',
  'run/options.c',
  'run/picture.c',
  'run/run.c',
  'saved/fields.c',
  'saved/input.c',
  'saved/line.c',
  'saved/read.c',
  'saved/write.c',
)

core = declare_dependency(
  link_with: static_library('rbp', core_sources, dependencies: core_dependencies, link_whole: kernels),
  dependencies: core_dependencies,
  include_directories: core_include,
)
