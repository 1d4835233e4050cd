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

core_sources = []
subdir('model')
subdir('edit')
subdir('run')
subdir('tiling')
subdir('heuristics')
subdir('exact')
subdir('methods')
subdir('proof')

core = declare_dependency(
  link_with: static_library('core', core_sources, dependencies: core_dependencies, link_whole: kernels),
  dependencies: core_dependencies,
  include_directories: core_include,
)
