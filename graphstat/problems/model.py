"""The base of every table in a problem file."""

from msgspec import Struct


class Model(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True, repr_omit_defaults=True):
    """A table of a problem file."""
