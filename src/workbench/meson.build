# Reading, editing, explaining, drawing and exporting, for the command line and the window. Nothing here includes GTK.
workbench_include = include_directories('.')

workbench_dependencies = [core]
foreach name : ['gio-unix-2.0', 'json-glib-1.0', 'libpng', 'pangocairo', 'cgif', 'zlib', 'gdk-pixbuf-2.0', 'libtiff-4',
                'libwebpdemux', 'libzip', 'gmodule-no-export-2.0']
  workbench_dependencies += dependency(name, include_type: 'system')
endforeach
# formats/images/svg.c loads this one when it is needed.
workbench_dependencies += dependency('librsvg-2.0', include_type: 'system').partial_dependency(compile_args: true)

workbench_sources = files('installation.c')
subdir('formats')
subdir('edit')
subdir('practice')
subdir('saved')
subdir('explain')
subdir('render')
subdir('export')

workbench = declare_dependency(
  link_with: static_library('workbench', workbench_sources, dependencies: workbench_dependencies),
  dependencies: workbench_dependencies,
  include_directories: workbench_include,
)
