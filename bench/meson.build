executable('interaction', 'interaction.c', dependencies: state)
