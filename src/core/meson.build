core_include = include_directories('.')
glib = dependency('glib-2.0', version: '>= 2.74', include_type: 'system')

core_dependencies = [
  glib,
  dependency('threads'),
  cc.find_library('m'),
  cc.find_library('glpk'), # has no pkg-config file
]
foreach name : ['gio-unix-2.0', 'json-glib-1.0', 'libpng', 'pangocairo', 'cgif', 'zlib', 'gdk-pixbuf-2.0', 'libtiff-4',
                'libwebpdemux', 'libzip', 'gmodule-no-export-2.0']
  core_dependencies += dependency(name, include_type: 'system')
endforeach
# formats/images/svg.c loads this one when it is needed.
core_dependencies += dependency('librsvg-2.0', include_type: 'system').partial_dependency(compile_args: true)

# The inner loops, once for each instruction set. exact/tools/kernels-choice.c picks one at run time.
instruction_sets = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  instruction_sets += {'avx2': ['-mavx2', '-mfma'], 'avx512': ['-mavx512f', '-mprefer-vector-width=512']}
endif
kernels = []
foreach name, flags : instruction_sets
  kernels += static_library('kernels-' + name, 'exact/tools/kernels.c',
    c_args: flags + ['-DRBP_KERNELS=' + name, '-ffinite-math-only', '-fno-signed-zeros'],
    dependencies: glib,
    include_directories: core_include,
  )
endforeach

core_sources = []
subdir('model')
subdir('formats')
subdir('edit')
subdir('run')
subdir('tiling')
subdir('heuristics')
subdir('exact')
subdir('methods')
subdir('practice')
subdir('saved')
subdir('explain')
subdir('render')
subdir('export')

core = declare_dependency(
  link_with: static_library('rbp', core_sources, dependencies: core_dependencies, link_whole: kernels),
  dependencies: core_dependencies,
  include_directories: core_include,
)
