"""The gallery: a static site of problems, each with its plate, its file and an account of its method."""
