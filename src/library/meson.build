# librbp: the core behind one header.
library_sources = files(
  'answer.c',
  'binding.c',
  'question.c',
  'solve.c',
)
interface = static_library('interface', library_sources, dependencies: core)
library_include = include_directories('.')

# A wheel carries the library inside its module.
if get_option('wheel')
  subdir_done()
endif

# Only the functions in rbp.map are exported. Apple's linker cannot read that file, and is given their names.
export_args = []
if cc.has_link_argument('-Wl,-exported_symbol,_main')
  foreach word : import('fs').read('rbp.map').split()
    if word.startswith('rbp_')
      export_args += '-Wl,-exported_symbol,_' + word.strip(';')
    endif
  endforeach
else
  export_args += '-Wl,--version-script=' + meson.current_source_dir() / 'rbp.map'
endif

librbp = shared_library('rbp',
  link_whole: interface,
  dependencies: core,
  link_args: export_args,
  link_depends: 'rbp.map',
  version: meson.project_version(),
  soversion: 1,
  install: true,
)
install_headers('rbp.h')
import('pkgconfig').generate(name: 'rbp', description: 'The best rectangle blanket of a mask, with a proof',
  libraries: ['-L${libdir}', '-lrbp'])
