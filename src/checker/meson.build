# The checker of proofs. It is built with no other folder's headers and no library but C's own.
checker_library = static_library('checker', 'check.c', 'leaf.c', 'read.c')
checker = declare_dependency(link_with: checker_library, include_directories: include_directories('..'))
