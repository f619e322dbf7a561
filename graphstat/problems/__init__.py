"""Typed, frozen problem models, and the reading of them from files."""
