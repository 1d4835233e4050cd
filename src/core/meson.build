# The problem and the methods. Nothing here reads a file or draws.
core_include = include_directories('.')
glib = dependency('glib-2.0', version: '>= 2.74', include_type: 'system')

core_dependencies = [
  checker,
  glib,
  dependency('gio-2.0', include_type: 'system'),
  dependency('threads'),
  cc.find_library('m'),
  cc.find_library('glpk'), # has no pkg-config file
]

# The inner loops, once for each instruction set. exact/numeric/kernel-dispatch.c picks one at run time.
instruction_sets = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  instruction_sets += {'avx2': ['-mavx2', '-mfma'], 'avx512': ['-mavx512f', '-mprefer-vector-width=512']}
endif
kernels = []
foreach name, flags : instruction_sets
  kernels += static_library('kernels-' + name, 'exact/numeric/kernels.c',
    c_args: flags + ['-DRBP_KERNELS=' + name, '-ffinite-math-only', '-fno-signed-zeros'],
    dependencies: glib,
    include_directories: core_include,
  )
endforeach

core_sources = files(
  'edit/paint.c',
  'edit/problem-edit.c',
  'edit/rescale.c',
  'edit/transform.c',
  'exact/branching/pair.c',
  'exact/branching/strong.c',
  'exact/branching/variable.c',
  'exact/generation.c',
  'exact/master-optimum.c',
  'exact/master/barrier/barrier.c',
  'exact/master/barrier/cells.c',
  'exact/master/barrier/cholesky.c',
  'exact/master/barrier/dense.c',
  'exact/master/barrier/dissection.c',
  'exact/master/barrier/newton.c',
  'exact/master/barrier/proximal.c',
  'exact/master/barrier/traversal.c',
  'exact/master/glpk-guard.c',
  'exact/master/master.c',
  'exact/master/simplex.c',
  'exact/numeric/kernel-dispatch.c',
  'exact/numeric/lattice.c',
  'exact/numeric/scratch.c',
  'exact/pricing/bisection.c',
  'exact/pricing/corners.c',
  'exact/pricing/decision-cuts.c',
  'exact/pricing/duals.c',
  'exact/pricing/pricer.c',
  'exact/pricing/prices.c',
  'exact/pricing/row-groups.c',
  'exact/pricing/sliding-window.c',
  'exact/pricing/sweep.c',
  'exact/primal/packing.c',
  'exact/primal/rounding.c',
  'exact/search.c',
  'exact/single-rectangle.c',
  'exact/snapshot.c',
  'exact/start.c',
  'heuristics/carve-moves.c',
  'heuristics/carve.c',
  'heuristics/csa-state.c',
  'heuristics/csa.c',
  'heuristics/fast.c',
  'heuristics/layout.c',
  'heuristics/refit.c',
  'heuristics/size-repair.c',
  'heuristics/split-and-fit.c',
  'methods/fewest.c',
  'methods/registry.c',
  'methods/result-fields.c',
  'methods/solve.c',
  'methods/tile.c',
  'model/blanket.c',
  'model/decision.c',
  'model/error.c',
  'model/interned.c',
  'model/grid.c',
  'model/mask.c',
  'model/origin.c',
  'model/pixel-size.c',
  'model/problem.c',
  'model/rule-list.c',
  'model/rules.c',
  'model/scale.c',
  'proof/leaf-frames.c',
  'proof/leaf.c',
  'proof/recheck.c',
  'proof/verify.c',
  'proof/write.c',
  'run/control.c',
  'run/fork-guard.c',
  'run/job.c',
  'run/options.c',
  'run/picture.c',
  'run/result.c',
  'run/run.c',
  'run/thread-pool.c',
  'run/trace.c',
  'run/warm-start.c',
  'run/worker-thread.c',
  'tiling/matching.c',
  'tiling/tiling.c',
)

core = declare_dependency(
  link_with: static_library('core', core_sources, dependencies: core_dependencies, link_whole: kernels),
  dependencies: core_dependencies,
  include_directories: core_include,
)
