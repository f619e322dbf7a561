"""The curves and outlines of problems. A method and its check may share these, but no statics."""
