"""The constructions: a problem goes in, and a figure comes out with the results read off it."""
