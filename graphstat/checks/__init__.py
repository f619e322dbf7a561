"""The independent solvers: a problem goes in and numbers come out. They share no code with the drawing."""
