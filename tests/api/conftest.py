# Looking for doctests would import the program, and so run its fits.
collect_ignore = ["typed_program.py"]
