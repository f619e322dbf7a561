"""The live page: a problem is dragged and edited in a browser, and drawn here."""
