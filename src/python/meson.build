interpreter = import('python').find_installation(pure: false)

interpreter.extension_module('_native', 'native.c',
  link_with: interface,
  dependencies: [core, interpreter.dependency(include_type: 'system')],
  include_directories: library_include,
  link_args: cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  subdir: 'rectblanket',
  install: true,
  kwargs: get_option('abi3') ? {'limited_api': '3.11'} : {},
)
interpreter.install_sources(
  'rectblanket/__init__.py',
  'rectblanket/_inputs.py',
  'rectblanket/_native.pyi',
  'rectblanket/_picture.py',
  'rectblanket/_result.py',
  'rectblanket/_suspect.py',
  'rectblanket/py.typed',
  subdir: 'rectblanket',
)
